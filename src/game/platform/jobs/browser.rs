//! Tasks go to a worker, which runs a second copy of this program. To cancel one is to end its worker.

use std::sync::{Arc, Mutex, PoisonError};

use wasm_bindgen::prelude::Closure;

use super::{Reporter, Task};
use crate::cancel::{Cancel, Cancelled};
use crate::game::platform::page;

/// From a task's text to its result's.
type Entry = fn(&str) -> String;

pub(super) struct Running<T> {
    /// The lock is never contended. It lets a resource hold any result that a thread could.
    result: Mutex<Option<T>>,
    remote: Option<Remote<T>>,
}

struct Remote<T> {
    number: u32,
    pass_report: Box<dyn Fn(&str) + Send + Sync>,
    read_result: fn(Result<String, String>) -> T,
}

impl<T> Drop for Remote<T> {
    fn drop(&mut self) {
        page::stop(self.number);
    }
}

impl<T: Send + 'static> Running<Result<T, String>> {
    pub fn task<K: Task<Output = T>>(task: K, report: Reporter<K::Report>) -> Self {
        let request = match ron::to_string(&task) {
            Ok(request) => request,
            Err(error) => return Self::done(Err(error.to_string())),
        };
        let entry: Entry = run_in_worker::<K>;
        let remote = Remote {
            number: page::start(entry as usize, &request, task.file().and_then(|path| path.to_str())),
            pass_report: Box::new(move |text| match ron::from_str(text) {
                Ok(read) => report(read),
                Err(error) => bevy::log::error!("a worker's report cannot be read: {error}"),
            }),
            read_result: read_result::<K>,
        };
        Self { result: Mutex::new(None), remote: Some(remote) }
    }
}

fn read_result<K: Task>(text: Result<String, String>) -> Result<K::Output, String> {
    ron::from_str(&text?).map_err(|error| error.to_string())?
}

impl<T> Running<T> {
    fn done(result: T) -> Self {
        Self { result: Mutex::new(Some(result)), remote: None }
    }

    pub fn closure(work: impl FnOnce(&Cancel) -> T) -> Self {
        Self::done(work(&Cancel::new()))
    }

    pub fn cancel(&mut self) {
        self.end_with(Err(Cancelled.to_string()));
    }

    pub fn is_finished(&mut self) -> bool {
        let Some(remote) = &self.remote else { return true };
        if let Some(report) = page::take_report(remote.number) {
            (remote.pass_report)(&report);
        }
        match page::take_result(remote.number) {
            Ok(None) => return false,
            Ok(Some(text)) => self.end_with(Ok(text)),
            Err(cause) => self.end_with(Err(format!("its worker stopped: {}", cause.as_string().unwrap_or_default()))),
        }
        true
    }

    fn end_with(&mut self, text: Result<String, String>) {
        if let Some(remote) = self.remote.take() {
            *self = Self::done((remote.read_result)(text));
        }
    }

    pub fn join(self) -> Option<T> {
        self.result.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

fn run_in_worker<K: Task>(request: &str) -> String {
    let report = |report: K::Report| page::report(&written(&report));
    let task = ron::from_str::<K>(request).map_err(|error| error.code.to_string());
    written(&task.and_then(|task| task.run(&Cancel::new(), Arc::new(report))))
}

fn written(value: &impl serde::Serialize) -> String {
    ron::to_string(value).expect("a task's types can all be written")
}

pub(crate) fn serve() {
    let server = |entry: usize, request: String| {
        // SAFETY: `Running::task` made the number from an `Entry`. In WebAssembly that is a place in the module's
        // table of functions, and the page and its workers run one and the same module.
        let entry = unsafe { std::mem::transmute::<usize, Entry>(entry) };
        entry(&request)
    };
    page::serve(&Closure::<dyn Fn(usize, String) -> String>::new(server).into_js_value());
}
