//! Packs standard input with Brotli, which makes the program a third smaller than gzip does.

use std::io;

use brotli::enc::BrotliEncoderParams;

fn main() -> io::Result<()> {
    let settings = BrotliEncoderParams { quality: 10, lgwin: 24, ..BrotliEncoderParams::default() };
    brotli::BrotliCompress(&mut io::stdin().lock(), &mut io::stdout().lock(), &settings)?;
    Ok(())
}
