// Makes a TrueType font of some letters, by drawing each with the browser's fonts and copying its pixels as rectangles.

const SIZE = 64;
const ASCENT = 64;
const DESCENT = 20;
const WIDEST = 2 * SIZE;
const UNITS_A_PIXEL = 16;
const ON_CURVE = 1;

// TrueType's numbers are big-endian.
const short = (number) => [(number >> 8) & 255, number & 255];
const long = (number) => [...short(number >>> 16), ...short(number)];
const shorts = (...numbers) => numbers.flatMap(short);
const units = (pixels) => Math.round(pixels * UNITS_A_PIXEL);
const BOX = shorts(0, units(-DESCENT), units(WIDEST), units(ASCENT));

// Four corners for each run of ink in each row.
function cornersOf(context, letter) {
  context.clearRect(0, 0, WIDEST, ASCENT + DESCENT);
  context.fillText(letter, 0, ASCENT);
  const { data } = context.getImageData(0, 0, WIDEST, ASCENT + DESCENT);
  const corners = [];
  for (let row = 0; row < ASCENT + DESCENT; row++) {
    const isInk = (column) => column < WIDEST && data[4 * (row * WIDEST + column) + 3] > 127;
    for (let left = 0; left < WIDEST; left++) {
      if (isInk(left) && (left === 0 || !isInk(left - 1))) {
        let right = left;
        while (isInk(right)) {
          right++;
        }
        const top = ASCENT - row;
        corners.push([left, top - 1], [left, top], [right, top], [right, top - 1]);
      }
    }
  }
  return corners;
}

function glyphOf(corners) {
  if (corners.length === 0) {
    return [];
  }
  const lastCorners = corners.map((_, index) => index).filter((index) => index % 4 === 3);
  const steps = (axis) => corners.flatMap((corner, index) => short(units(corner[axis] - (corners[index - 1]?.[axis] ?? 0))));
  const flags = corners.map(() => ON_CURVE);
  return [short(lastCorners.length), BOX, lastCorners.flatMap(short), short(0), flags, steps(0), steps(1)].flat();
}

// The letters are in order, and the first glyph is the empty one.
function letterTable(letters) {
  const groups = letters.flatMap((letter, index) => [letter.codePointAt(0), letter.codePointAt(0), index + 1].flatMap(long));
  return [shorts(0, 1, 3, 10), long(12), shorts(12, 0), long(16 + groups.length), long(0), long(letters.length), groups].flat();
}

function fileOf(tables) {
  const tags = Object.keys(tables).sort();
  const padded = tags.map((tag) => tables[tag].concat(Array(-tables[tag].length & 3).fill(0)));
  const directory = [long(0x10000), shorts(tags.length, 0, 0, 0)];
  let offset = 12 + 16 * tags.length;
  tags.forEach((tag, index) => {
    directory.push([...new TextEncoder().encode(tag)], long(0), long(offset), long(tables[tag].length));
    offset += padded[index].length;
  });
  return Uint8Array.from([...directory, ...padded].flat());
}

export function fontWith(text) {
  const context = Object.assign(document.createElement("canvas"), { width: WIDEST, height: ASCENT + DESCENT }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!context) {
    return undefined;
  }
  context.font = `${SIZE}px system-ui, sans-serif`;
  const letters = [...text];
  const glyphs = letters.map((letter) => glyphOf(cornersOf(context, letter)));
  const starts = [0, 0];
  for (const glyph of glyphs) {
    starts.push(starts.at(-1) + glyph.length);
  }
  const count = letters.length + 1;
  const widths = [0, ...letters.map((letter) => units(context.measureText(letter).width))];
  const zeros = (length) => Array(length).fill(0);
  return fileOf({
    cmap: letterTable(letters),
    glyf: glyphs.flat(),
    head: [long(0x10000), zeros(8), long(0x5f0f3cf5), shorts(0, units(SIZE)), zeros(16), BOX, shorts(0, 8, 2, 1, 0)].flat(),
    hhea: [long(0x10000), shorts(units(0.97 * SIZE), units(-0.24 * SIZE)), zeros(26), short(count)].flat(),
    hmtx: widths.flatMap((width) => shorts(width, 0)),
    loca: starts.flatMap(long),
    maxp: [long(0x10000), short(count), zeros(26)].flat(),
  });
}
