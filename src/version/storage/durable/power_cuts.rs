//! A durable history on a disk that loses power, and with it any of the writes since the last sync.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use redb::backends::InMemoryBackend;
use redb::{BackendError, StorageBackend};

use super::DurableHistory;
use super::binding::Binding;
use super::deferred::Operation;
use super::store::{Medium, Store};
use crate::Graph;
use crate::version::{History, HistoryFileError};

type Notes = Graph<String, ()>;

const SECTOR_BYTES: usize = 512;

/// Lists all that it is asked to do, with each sector as a write of its own.
#[derive(Clone, Debug, Default)]
struct Disk {
    content: Arc<InMemoryBackend>,
    log: Arc<Mutex<Vec<Operation>>>,
}

impl Disk {
    fn record(&self, operation: Operation) -> Result<(), BackendError> {
        operation.carry_out(&*self.content).map(|()| self.log.lock().unwrap().push(operation))
    }

    fn log(&self) -> Vec<Operation> {
        self.log.lock().unwrap().clone()
    }

    fn store(&self) -> Store {
        Store::new(Box::new(self.clone()), Path::new("disk"))
    }

    /// What is left of these operations if the power goes after the last. It is all synced.
    fn after_cut(log: &[Operation], rng: &mut Rng) -> Self {
        let synced = log.iter().rposition(|done| matches!(done, Operation::Sync)).unwrap_or(0);
        let (mut unsynced, chance) = (Vec::from_iter(&log[synced..]), rng.f32());
        unsynced.retain(|_| rng.f32() < chance);
        rng.shuffle(&mut unsynced);
        let mut bytes = Vec::new();
        for operation in log[..synced].iter().chain(unsynced) {
            match operation {
                Operation::SetLen(len) => bytes.resize(usize::try_from(*len).unwrap(), 0),
                Operation::Write { offset, data } => {
                    let start = usize::try_from(*offset).unwrap();
                    // A write past the end is lost with the growth that should have come first.
                    if let Some(sector) = bytes.get_mut(start..start + data.len()) {
                        sector.copy_from_slice(data);
                    }
                }
                Operation::Sync => {}
            }
        }
        let disk = Self::default();
        disk.set_len(bytes.len() as u64).unwrap();
        disk.record(Operation::Write { offset: 0, data: bytes }).unwrap();
        disk.sync_data().unwrap();
        disk
    }
}

impl StorageBackend for Disk {
    fn len(&self) -> Result<u64, BackendError> {
        self.content.len()
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.content.read(offset, out)
    }

    fn set_len(&self, len: u64) -> Result<(), BackendError> {
        self.record(Operation::SetLen(len))
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        self.record(Operation::Sync)
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        let mut sectors = data.chunks(SECTOR_BYTES).zip((offset..).step_by(SECTOR_BYTES));
        sectors.try_for_each(|(data, offset)| {
            self.record(Operation::Write { offset, data: data.into() })
        })
    }
}

impl Medium for Disk {
    fn disk(&self) -> Arc<dyn StorageBackend> {
        Arc::new(self.clone())
    }

    fn check_writable(&self) -> Result<(), HistoryFileError> {
        Ok(())
    }
}

fn take_step(history: &mut DurableHistory<Notes>, rng: &mut Rng) {
    let (node, note) = (rng.u32(..5), rng.u32(..).to_string().repeat(rng.usize(..3000)));
    match rng.u8(..10) {
        0 => drop(history.undo().unwrap()),
        1 => drop(history.tag(node.to_string()).unwrap()),
        2 => history.set_limit(NonZeroUsize::new(rng.usize(..6))).unwrap(),
        _ => drop(history.edit("note", |g| g.put_node(node, note)).unwrap()),
    }
}

/// Each round cuts the power at many points of a few steps, and goes on from one of them.
#[test]
fn a_power_cut_loses_no_step_that_returned() {
    let (mut rng, mut disk) = (Rng::with_seed(1), Disk::default());
    let mut history = DurableHistory(Binding::replace(disk.store(), History::default()).unwrap());
    let (mut growths, mut lost_steps) = (0, 0);
    for _ in 0..25 {
        // Each state, with how much the disk had been asked to do when it was acknowledged.
        let mut states = vec![(disk.log().len(), history.to_bytes().unwrap())];
        for _ in 0..4 {
            take_step(&mut history, &mut rng);
            states.push((disk.log().len(), history.to_bytes().unwrap()));
        }
        drop(history);
        let log = disk.log();
        let is_sync = |at: &usize| matches!(log.get(*at), Some(Operation::Sync) | None);
        let mut cuts = Vec::from_iter((states[0].0..=log.len()).filter(is_sync));
        cuts.extend(states.iter().map(|state| state.0));
        rng.shuffle(&mut cuts);
        growths +=
            log[states[0].0..].iter().filter(|done| matches!(done, Operation::SetLen(_))).count();
        let mut survivor = None;
        for cut in cuts {
            disk = Disk::after_cut(&log[..cut], &mut rng);
            let found = DurableHistory(Binding::open(disk.store()).unwrap());
            let last = states.iter().rposition(|state| state.0 <= cut).unwrap();
            let bytes = found.to_bytes().unwrap();
            assert!(states[last..].iter().take(2).any(|state| state.1 == bytes));
            lost_steps += usize::from(states.get(last + 1).is_some_and(|next| next.1 != bytes));
            survivor = Some(found);
        }
        history = survivor.unwrap();
    }
    assert!(growths > 20 && lost_steps > 100, "{growths} {lost_steps}");
}
