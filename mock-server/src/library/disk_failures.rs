//! Every way of changing a sandbox, on a disk that fails each of its writes and syncs in turn.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use parking_lot::Mutex;
use redb::{BackendError, Database, StorageBackend};

use super::builder::Builder;
use super::registry::REGISTRY;
use crate::engine::{Change, Config, Disk, Engine};
use crate::error::Error;
use crate::framework::Request;
use crate::storage::{self, Writer};

/// A file, as a process sees it and as a power cut would leave it.
#[derive(Debug, Clone, Default)]
struct Contents {
    cached: Vec<u8>,
    durable: Vec<u8>,
}

#[derive(Debug, Clone, Copy)]
struct Failure {
    /// How many writes and syncs succeed first.
    after: usize,
    /// Whether the operation that reports the failure was carried out all the same.
    takes_effect: bool,
    /// Whether every later operation fails too.
    lasts: bool,
}

#[derive(Debug, Default)]
struct FileState {
    contents: Contents,
    failure: Option<Failure>,
    operations: usize,
}

#[derive(Debug, Clone, Default)]
struct FailingFile(Arc<Mutex<FileState>>);

impl FailingFile {
    fn holding(bytes: &[u8]) -> Self {
        let contents = Contents { cached: bytes.to_vec(), durable: bytes.to_vec() };
        Self(Arc::new(FileState { contents, ..FileState::default() }.into()))
    }

    fn database(&self) -> Result<Database, redb::DatabaseError> {
        storage::options().create_with_backend(self.clone())
    }

    fn operate(&self, operation: impl FnOnce(&mut Contents)) -> Result<(), BackendError> {
        let file = &mut *self.0.lock();
        let number = file.operations;
        file.operations += 1;
        let (fails, takes_effect) = match file.failure {
            Some(failure) if number == failure.after => (true, failure.takes_effect),
            Some(failure) if number > failure.after && failure.lasts => (true, false),
            _ => (false, true),
        };
        if takes_effect {
            operation(&mut file.contents);
        }
        if fails { Err(std::io::Error::other("injected failure").into()) } else { Ok(()) }
    }
}

impl StorageBackend for FailingFile {
    fn len(&self) -> Result<u64, BackendError> {
        Ok(self.0.lock().contents.cached.len() as u64)
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        out.copy_from_slice(&self.0.lock().contents.cached[offset as usize..][..out.len()]);
        Ok(())
    }

    fn set_len(&self, len: u64) -> Result<(), BackendError> {
        self.operate(|file| {
            let mut resized = vec![0; len as usize];
            let kept = resized.len().min(file.cached.len());
            resized[..kept].copy_from_slice(&file.cached[..kept]);
            file.cached = resized;
        })
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        self.operate(|file| file.durable.clone_from(&file.cached))
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        self.operate(|file| file.cached[offset as usize..][..data.len()].copy_from_slice(data))
    }
}

impl Disk for Mutex<Writer> {
    fn write(&self, changes: &[Change]) -> Result<(), Error> {
        self.lock().write(changes)
    }

    fn release(&self) {}
}

struct Server {
    engine: Engine,
    file: FailingFile,
}

/// Each sandbox's export, by name.
type Shown = BTreeMap<String, String>;

impl Server {
    /// Panics unless the store opens.
    fn start(bytes: &[u8]) -> Self {
        let (file, copy) = (FailingFile::holding(bytes), FailingFile::holding(bytes));
        let (copy, opened) = (copy.database().unwrap(), file.clone());
        let writer = Writer::new(&copy, Box::new(move || opened.database())).unwrap();
        let starting = Builder::default().empty().no_auth().now(chrono::DateTime::UNIX_EPOCH);
        // Options that would replace a stored clock or setting would hide its loss.
        let (starting_state, options) = (starting.starting_state().unwrap(), Builder::default());
        let (disk, snapshots) = (Arc::new(Mutex::new(writer)), storage::read_sandboxes(&copy));
        let sandboxes =
            options.stored_sandboxes(starting_state, disk, snapshots.unwrap(), Path::new("test"));
        let config = Config {
            registry: &REGISTRY,
            static_files: |_, _| None,
            reload: None,
            public_url: None,
            admin_token: None,
            on_loopback: true,
        };
        Self { engine: Engine { config, sandboxes: sandboxes.unwrap() }, file }
    }

    fn send(&self, (method, path, body): (&str, &str, &str)) -> (u16, String) {
        let request = http::Request::builder().method(method).uri(path);
        let request = request.header("content-type", "application/json").body(()).unwrap();
        let mut request = self.engine.route(Request::new(request.into_parts().0, false));
        request.set_body(body.as_bytes().to_vec().into());
        let response = self.engine.handle(&request).response;
        (response.status.as_u16(), String::from_utf8(response.body.into()).unwrap())
    }

    fn shown(&self) -> Shown {
        let export = |name: String| {
            let state = self.engine.sandboxes.with(&name, |sandbox| Ok(sandbox.state().clone()));
            (name, state.unwrap().export().unwrap())
        };
        self.engine.sandboxes.names().into_iter().chain([String::new()]).map(export).collect()
    }

    /// What a restart shows if the process is killed now, and if the power is cut now.
    fn after_restarts(&self) -> Vec<Shown> {
        let Contents { cached, durable } = self.file.0.lock().contents.clone();
        let distinct = if cached == durable { vec![cached] } else { vec![cached, durable] };
        distinct.iter().map(|bytes| Self::start(bytes).shown()).collect()
    }
}

const FEE: &str = r#"{"properties":{"hs_label":"Fee","hs_type":"FIXED","hs_value":"1"}}"#;
const CREATE: (&str, &str, &str) = ("POST", "/s/a/crm/v3/objects/fees", FEE);

/// A store whose sandbox `a` has a fee.
fn prepared_store() -> Vec<u8> {
    let file = FailingFile::default();
    storage::initialize(&file.database().unwrap()).unwrap();
    let server = Server::start(&file.0.lock().contents.cached);
    assert_eq!(server.send(CREATE).0, 201);
    let file = server.file.clone();
    drop(server);
    std::mem::take(&mut file.0.lock().contents.cached)
}

fn assert_survives_every_failure(request: (&str, &str, &str)) {
    let store = prepared_store();
    let ready = || {
        let server = Server::start(&store);
        // Opens the database, so that the failures fall within the request's own commit.
        assert_eq!(server.send(("POST", "/__sandbox/clock/advance", r#"{"seconds":1}"#)).0, 200);
        server.file.0.lock().operations = 0;
        server
    };
    let server = ready();
    let before = server.shown();
    assert!(server.send(request).0 < 300);
    let (applied, operations) = (server.shown(), server.file.0.lock().operations);
    assert!(applied != before && server.after_restarts().iter().all(|shown| *shown == applied));

    let (mut refusals, mut unknowns) = (0, 0);
    let kinds = [(false, false), (true, false), (false, true), (true, true)];
    for (after, (takes_effect, lasts)) in (0..operations).flat_map(|n| kinds.map(|kind| (n, kind)))
    {
        let (server, failure) = (ready(), Failure { after, takes_effect, lasts });
        server.file.0.lock().failure = Some(failure);
        let (status, body) = server.send(request);
        let is_unknown = status == 500 && body.contains("the outcome is unknown");
        let is_refused = status == 507 && body.contains("nothing was changed");
        assert!(is_refused || (is_unknown && lasts) || status < 300, "{failure:?}: {body}");
        let shown = server.shown();
        assert!(shown == *if status < 300 { &applied } else { &before }, "{failure:?}");
        for restarted in server.after_restarts() {
            assert!(restarted == shown || (is_unknown && restarted == applied), "{failure:?}");
        }
        refusals += usize::from(is_refused);
        unknowns += usize::from(is_unknown);

        // Once the disk works again, the next write leaves it exactly as the server is.
        server.file.0.lock().failure = None;
        assert_eq!(server.send(CREATE).0, 201, "{failure:?}");
        let shown = server.shown();
        assert!(server.after_restarts().iter().all(|restarted| *restarted == shown), "{failure:?}");
    }
    assert!(refusals > 0 && unknowns > 0, "{refusals} refusals and {unknowns} unknown outcomes");
}

#[test]
fn a_vendor_call() {
    assert_survives_every_failure(CREATE);
}

#[test]
fn a_new_sandbox() {
    assert_survives_every_failure(("GET", "/s/b/__sandbox/clock", ""));
}

#[test]
fn a_drop() {
    assert_survives_every_failure(("DELETE", "/s/a/__sandbox", ""));
}

#[test]
fn a_reset() {
    assert_survives_every_failure(("POST", "/s/a/__sandbox/reset", ""));
}

#[test]
fn an_import() {
    let export = Server::start(&prepared_store()).shown().remove("a").unwrap();
    assert_survives_every_failure(("PUT", "/__sandbox/state", &export));
}

#[test]
fn fixtures() {
    let fixtures = r#"{"addepar":{"firms":[7]},"justifi":{"sub_accounts":[{"id":"acc_new"}]}}"#;
    assert_survives_every_failure(("POST", "/s/a/__sandbox/fixtures", fixtures));
}

#[test]
fn the_clock() {
    assert_survives_every_failure(("POST", "/s/a/__sandbox/clock/advance", r#"{"seconds":9}"#));
}

#[test]
fn the_settings() {
    assert_survives_every_failure(("PATCH", "/s/a/__sandbox/settings", r#"{"rate_limits":true}"#));
}

#[test]
fn a_stub() {
    assert_survives_every_failure(("POST", "/s/a/__sandbox/stubs", r#"{"path":"/owners"}"#));
}
