//! `--data-dir`, with the real binary.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::sync::mpsc;
use std::{fs, thread};

use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::process::{Process, command, command_on_small_disk};
use crate::records::{FEES, NOW, SCHEDULES, fee, fee_fixtures, new_schedule};

const STATE: &str = "/__sandbox/state";
/// Four mebibytes.
const SMALL_DISK: u32 = 8192;

struct Directory(tempfile::TempDir);

impl Directory {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }

    fn store(&self) -> PathBuf {
        self.0.path().join("state.redb")
    }

    fn command(&self, flags: &[&str]) -> Command {
        command(&[&["--data-dir", self.path()], flags].concat())
    }

    fn start(&self, flags: &[&str]) -> Process {
        Process::start(&mut self.command(flags))
    }

    fn start_on_small_disk(&self, flags: &[&str]) -> Process {
        let flags = [&["--data-dir", self.path(), "--empty", "--quiet"], flags].concat();
        Process::start(&mut command_on_small_disk(SMALL_DISK, &flags))
    }

    /// Changes the store as another release might have written it.
    fn edit(&self, change: impl FnOnce(&redb::WriteTransaction)) {
        let database = redb::Database::open(self.store()).unwrap();
        let transaction = database.begin_write().unwrap();
        change(&transaction);
        transaction.commit().unwrap();
    }

    #[track_caller]
    fn assert_refused_untouched(&self, cause: &str) {
        let before = fs::read(self.store()).unwrap();
        let refusal = Process::refusal(&mut self.command(&["--now", NOW]));
        assert_contains(&refusal, self.path());
        assert_contains(&refusal, cause);
        assert!(fs::read(self.store()).unwrap() == before, "the store was changed: {refusal}");
    }
}

const ROWS: redb::TableDefinition<(&str, &str, &str, &str), &str> =
    redb::TableDefinition::new("rows");

/// More than a small disk holds.
fn oversized_fixtures() -> String {
    fee_fixtures([9]).replace("Fee 9", &"x".repeat(9 << 20))
}

fn batch(name: &str, size: usize) -> String {
    json!({"data": vec![fee(name); size]}).to_string()
}

#[test]
fn a_stored_sandbox_opens_as_it_was() {
    let directory = Directory::new();
    let process = directory.start(&[]);
    let client = process.client();
    client.put("/__sandbox/clock", json!({"now": NOW, "frozen": true})).expect(200);
    client.patch("/__sandbox/settings", json!({"quirks": ["all"]})).expect(200);
    client.post("/__sandbox/fixtures", fee_fixtures([20])).expect(204);
    client.post(SCHEDULES, new_schedule("Kept", "20")).expect(201);
    client.delete("/v1/fees/1").expect(204);
    client.delete(&format!("{FEES}/{}", client.create_fee("Deleted"))).expect(204);
    let token = client.refresh_addepar_token().json()["access_token"].take();
    let state = client.get(STATE).text;
    process.stop("KILL");

    let process = directory.start(&["--empty"]);
    let client = process.client().bearer(token.as_str().unwrap());
    assert_eq!(client.get(STATE).text, state);
    client.delete("/v1/fees/20").expect(400);
    assert_eq!(client.create_fee("Next"), "22");
    assert!(process.client().header("x-sandbox", "new").fee_names().is_empty());
}

#[test]
fn flags_win_over_the_stored_clock_and_settings() {
    let directory = Directory::new();
    let process = directory.start(&["--now", NOW, "--rate-limits", "--quirks", "all"]);
    process.client().get("/s/job/v1/fees").expect(200);
    process.stop("TERM");

    let process = directory.start(&["--now", "2030-01-01", "--no-auth", "--quirks", ""]);
    for prefix in ["", "/s/job"] {
        let read = |route| process.client().get(&format!("{prefix}/__sandbox/{route}")).json();
        assert_eq!(read("clock"), json!({"now": "2030-01-01T00:00:00Z", "frozen": true}));
        assert_eq!(
            read("settings"),
            json!({"auth": false, "rate_limits": true, "quirks": [], "unknown_parents": "refuse", "strict": false, "allow": []})
        );
    }
}

#[test]
fn named_sandboxes_their_removal_resets_and_imports_survive() {
    let directory = Directory::new();
    let process = directory.start(&["--empty"]);
    let in_sandbox = |process: &Process, name| process.client().header("x-sandbox", name);
    for name in ["a", "A", "a-b", "reset", "imported"] {
        in_sandbox(&process, name).create_fee(name);
    }
    in_sandbox(&process, "imported").create_fee("Replaced");
    in_sandbox(&process, "imported")
        .put(STATE, in_sandbox(&process, "a").get(STATE).text)
        .expect(204);
    in_sandbox(&process, "reset").post("/__sandbox/reset", "").expect(204);
    in_sandbox(&process, "a").delete("/__sandbox").expect(204);
    process.stop("KILL");

    let process = directory.start(&["--empty"]);
    assert_eq!(
        process.client().get("/__sandbox/sandboxes").json()["sandboxes"],
        json!(["A", "a-b", "imported", "reset"])
    );
    let fees = ["a", "A", "a-b", "reset", "imported"]
        .map(|name| in_sandbox(&process, name).fee_names().join(","));
    assert_eq!(fees, ["", "A", "a-b", "", "a"]);
    let mut files: Vec<_> =
        fs::read_dir(directory.path()).unwrap().map(|file| file.unwrap().file_name()).collect();
    files.sort();
    assert_eq!(files, ["lock", "state.redb"]);
}

#[test]
fn after_a_kill_under_load_every_acknowledged_batch_is_there_and_none_is_partial() {
    const SIZE: usize = 10;
    let directory = Directory::new();
    let mut acknowledged = Vec::new();
    for round in 0..3 {
        let process = directory.start(&["--empty", "--quiet"]);
        let (acknowledge, acknowledgements) = mpsc::channel();
        for writer in 0..6 {
            let (client, acknowledge) = (process.client(), acknowledge.clone());
            thread::spawn(move || {
                for name in (0..).map(|number| format!("{round}-{writer}-{number}")) {
                    let Ok(answer) = client.try_send("POST", FEES, batch(&name, SIZE)) else {
                        break;
                    };
                    acknowledge.send((name, answer.status)).unwrap();
                }
            });
        }
        drop(acknowledge);
        acknowledged.extend(acknowledgements.iter().take(12));
        process.stop("KILL");
        acknowledged.extend(acknowledgements);
    }

    let mut stored: BTreeMap<String, usize> = BTreeMap::new();
    for name in directory.start(&[]).client().fee_names() {
        *stored.entry(name).or_default() += 1;
    }
    assert!(acknowledged.len() >= 36);
    for (name, status) in acknowledged {
        assert!(status == 201 && stored.contains_key(&name), "{name}: {status}");
    }
    assert!(stored.values().all(|count| *count == SIZE), "{stored:?}");
}

#[test]
fn a_second_process_is_refused_and_the_first_carries_on() {
    let directory = Directory::new();
    let first = directory.start(&["--empty"]);
    directory.assert_refused_untouched("is in use");
    first.client().create_fee("Kept");
    first.stop("TERM");
    assert_eq!(directory.start(&[]).client().fee_names(), ["Kept"]);
}

#[test]
fn a_damaged_store_is_refused_and_left_as_it_was() {
    for signal in ["TERM", "KILL"] {
        let directory = Directory::new();
        let process = directory.start(&["--empty"]);
        process.client().create_fee("Landmark");
        process.stop(signal);
        let good = fs::read(directory.store()).unwrap();

        let mut altered = good.clone();
        for (start, _) in good.windows(8).enumerate().filter(|(_, bytes)| bytes == b"Landmark") {
            altered[start] = b'X';
        }
        for damaged in [&altered[..], &good[..8192], &good[..100], b"not a store", b""] {
            fs::write(directory.store(), damaged).unwrap();
            directory.assert_refused_untouched("damaged");
        }
        fs::write(directory.store(), good).unwrap();
        assert_eq!(directory.start(&[]).client().fee_names(), ["Landmark"]);
    }
}

#[test]
fn a_store_that_this_release_cannot_read_is_refused_and_left_as_it_was() {
    let directory = Directory::new();
    directory.start(&[]).stop("TERM");
    directory.edit(|store| {
        store.open_table(ROWS).unwrap().insert(("", "addepar", "fees", "1"), "{}").unwrap();
    });
    directory.assert_refused_untouched("vendors.addepar.fees[0].value");

    directory.edit(|store| {
        let meta = redb::TableDefinition::<&str, u64>::new("meta");
        store.open_table(meta).unwrap().insert("format_version", 3).unwrap();
    });
    directory.assert_refused_untouched("format_version 3 is newer");
}

#[test]
fn a_vendor_that_the_store_predates_gets_its_parent_records_for_good() {
    let directory = Directory::new();
    directory.start(&[]).stop("TERM");
    directory.edit(|store| {
        store.open_table(ROWS).unwrap().retain(|(_, vendor, ..), _| vendor != "justifi").unwrap();
    });
    let process = directory.start(&[]);
    process.client().get("/v1/sub_accounts/acc_unknown/fee_configurations").expect(404);
    let credentials = json!({"justifi": {"credentials": {"tokens": [{"token": "mine"}]}}});
    process.client().post("/__sandbox/fixtures", credentials).expect(204);
    process.stop("KILL");

    let process = directory.start(&[]);
    process.client().bearer("mine").get("/v1/sub_accounts/acc_xxx/fee_configurations").expect(200);
}

#[test]
fn a_file_is_not_a_data_directory() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let refusal = Process::refusal(&mut command(&["--data-dir", file.path().to_str().unwrap()]));
    assert_contains(refusal, "cannot be used");
}

#[test]
fn a_full_disk_refuses_the_write_and_loses_nothing() {
    let directory = Directory::new();
    let process = directory.start_on_small_disk(&[]);
    let client = process.client();
    let total = |client: &Client| -> Value {
        client.get("/v1/fees?page[limit]=1").json()["meta"]["page"]["total"].take()
    };
    let body = batch("Filler", 500);
    let mut answers = (0..100).map(|_| client.post(FEES, &body)).enumerate();
    let (stored, refusal) = answers.find(|(_, answer)| answer.status != 201).unwrap();
    refusal.expect_sandbox_error(507, "nothing was changed");
    assert!(stored > 0);
    assert_eq!(total(&client), stored * 500);
    assert_contains(process.stop("KILL").stderr, "cannot be written");

    let process = directory.start(&[]);
    assert_eq!(total(&process.client()), stored * 500);
    assert_eq!(process.client().create_fee("Next"), (stored * 500 + 1).to_string());
}

#[test]
fn a_sandbox_that_does_not_fit_is_not_made() {
    let (directory, file) = (Directory::new(), tempfile::NamedTempFile::new().unwrap());
    directory.start(&[]).stop("TERM");
    fs::write(&file, oversized_fixtures()).unwrap();
    let process = directory.start_on_small_disk(&["--fixtures", file.path().to_str().unwrap()]);
    process.client().get("/s/job/v1/fees").expect_sandbox_error(507, "nothing was changed");
    assert_eq!(process.client().get("/__sandbox/sandboxes").json(), json!({"sandboxes": []}));
}

#[test]
fn after_a_write_that_did_not_fit_one_that_fits_is_stored() {
    let directory = Directory::new();
    let process = directory.start_on_small_disk(&[]);
    let client = process.client();
    client.create_fee("Before");
    client
        .post("/__sandbox/fixtures", oversized_fixtures())
        .expect_sandbox_error(507, directory.path());
    assert_eq!(client.create_fee("After"), "2");
    process.stop("KILL");
    assert_eq!(directory.start(&[]).client().fee_names(), ["Before", "After"]);
}
