//! What the page's scripts do for the game. The other side is in `web/`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = linklight)]
extern "C" {
    #[wasm_bindgen(js_name = isWorker)]
    pub(super) fn is_worker() -> bool;
    /// The game has drawn, and the loading bar can go.
    #[wasm_bindgen(js_name = showGame)]
    pub(super) fn show_game();
    #[wasm_bindgen(js_name = showFailure)]
    pub(super) fn show_failure(cause: &str);
    #[wasm_bindgen(js_name = hasCoarsePointer)]
    pub(super) fn has_coarse_pointer() -> bool;
    /// In the player's time zone, as YYYY-MM-DD.
    pub(super) fn today() -> String;
    #[wasm_bindgen(js_name = fontWith)]
    pub(super) fn font_with(letters: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = setTitle)]
    pub(super) fn set_title(title: &str);
    /// It is called when there is a file or a link to take, since the game may be asleep.
    #[wasm_bindgen(js_name = onNews)]
    pub(super) fn on_news(wake: &JsValue);
    #[wasm_bindgen(js_name = takeNews)]
    pub(super) fn take_news() -> bool;
    #[wasm_bindgen(js_name = canFillScreen)]
    pub(super) fn can_fill_screen() -> bool;
    #[wasm_bindgen(js_name = fillsScreen)]
    pub(super) fn fills_screen() -> bool;
    #[wasm_bindgen(js_name = fillScreen)]
    pub(super) fn fill_screen(is_wanted: bool);
    #[wasm_bindgen(js_name = offerProbe)]
    pub(super) fn offer_probe(probe: &JsValue);
}

#[wasm_bindgen(js_namespace = ["linklight", "files"])]
extern "C" {
    pub(super) fn read(path: &str) -> Option<Vec<u8>>;
    /// Gives the cause if it fails.
    pub(super) fn write(path: &str, text: &str) -> Option<String>;
    pub(super) fn remove(path: &str);
    pub(super) fn paths() -> Vec<String>;
    /// The milliseconds from 1970 to its last change, and its length.
    pub(super) fn stamp(path: &str) -> Option<Vec<f64>>;
    pub(super) fn lock(path: &str) -> bool;
    pub(super) fn unlock(path: &str);
    #[wasm_bindgen(js_name = tabNumber)]
    pub(super) fn tab_number() -> u32;
    pub(super) fn download(name: &str, bytes: &[u8]);
    pub(super) fn pick();
    /// A file that has been picked or dropped.
    #[wasm_bindgen(js_name = takeOpened)]
    pub(super) fn take_opened() -> Option<String>;
}

#[wasm_bindgen(js_namespace = ["linklight", "workers"])]
extern "C" {
    /// `file` goes along, with those beside it. Gives the task's number.
    pub(super) fn start(entry: usize, request: &str, file: Option<&str>) -> u32;
    pub(super) fn stop(task: u32);
    #[wasm_bindgen(js_name = takeReport)]
    pub(super) fn take_report(task: u32) -> Option<String>;
    /// Throws the cause if the worker has died.
    #[wasm_bindgen(catch, js_name = takeResult)]
    pub(super) fn take_result(task: u32) -> Result<Option<String>, JsValue>;
    /// These two are for the worker's side.
    pub(super) fn serve(server: &JsValue);
    pub(super) fn report(report: &str);
}

#[wasm_bindgen(js_namespace = ["linklight", "sound"])]
extern "C" {
    pub(super) fn play(clip: &[f32], rate: u32);
    #[wasm_bindgen(js_name = setAmbience)]
    pub(super) fn set_ambience(clip: &[f32], rate: u32);
    #[wasm_bindgen(js_name = setVolume)]
    pub(super) fn set_volume(volume: f32);
}

#[wasm_bindgen(js_namespace = ["linklight", "address"])]
extern "C" {
    #[wasm_bindgen(js_name = takeLink)]
    pub(super) fn take_link() -> Option<String>;
    #[wasm_bindgen(js_name = forgetLink)]
    pub(super) fn forget_link();
    #[wasm_bindgen(js_name = setWayBack)]
    pub(super) fn set_way_back(has_way_back: bool);
    #[wasm_bindgen(js_name = takeBack)]
    pub(super) fn take_back() -> bool;
}

#[wasm_bindgen(js_namespace = ["linklight", "clipboard"])]
extern "C" {
    #[wasm_bindgen(js_name = copyLink)]
    pub(super) fn copy_link(fragment: &str);
    #[wasm_bindgen(js_name = copyText)]
    pub(super) fn copy_text(text: &str);
    #[wasm_bindgen(js_name = takeWasCopied)]
    pub(super) fn take_was_copied() -> Option<bool>;
    #[wasm_bindgen(js_name = takePasted)]
    pub(super) fn take_pasted() -> Option<String>;
}
