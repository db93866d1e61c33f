//! The sockets under `timely`'s transport. By itself it waits for ever for a peer that is absent or
//! silent, and panics when one dies.

mod channel;
mod link;
mod loopback;
mod meet;
mod watch;

use std::any::Any;
use std::net::Shutdown;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use timely::communication::allocator::ProcessBuilder;
use timely::communication::allocator::zero_copy::initialize::initialize_networking_from_sockets;
use timely::communication::{AllocatorBuilder, Config, Hooks};

use super::alarm::Alarm;
use super::cluster::Cluster;
use super::error::DataflowError;
use channel::Channel;
use link::Link;

/// The connections to the other processes, if there are any.
#[derive(Default)]
pub struct Network {
    data: Vec<Arc<Channel>>,
    watchers: Vec<JoinHandle<()>>,
}

/// What each worker starts from, and the guard of the threads that send and receive.
pub type Transport = (Vec<AllocatorBuilder>, Box<dyn Any + Send>);

impl Network {
    /// `work` is a hash of the rules and the kind of dataflow, which must be the same in all processes.
    pub fn connect(
        &mut self,
        cluster: &Cluster,
        work: [u64; 2],
        alarm: &Arc<Alarm>,
    ) -> Result<Transport, DataflowError> {
        if cluster.processes() == 1 {
            let config = if cluster.workers == 1 {
                Config::Thread
            } else {
                Config::Process(cluster.workers)
            };
            return config.try_build().map_err(DataflowError::Setup);
        }
        let refused = |error| DataflowError::Setup(format!("cannot set up the network: {error}"));
        let mut links = Vec::from_iter((0..cluster.processes()).map(|_| None));
        for meet::Peer { process, data, control } in meet::everyone(cluster, work)? {
            let data = Arc::new(data);
            self.data.push(Arc::clone(&data));
            let lost = cluster.lost(process, "its connection broke");
            links[process] = Some(Link::new(data, Arc::clone(alarm), lost));
            let (cluster, alarm) = (cluster.clone(), Arc::clone(alarm));
            let watch = move || watch::watch(&control, process, &cluster, &alarm);
            self.watchers.push(thread::Builder::new().spawn(watch).map_err(refused)?);
        }
        let (workers, hooks) = (cluster.workers, Hooks::default());
        let local = ProcessBuilder::new_typed_vector(workers, hooks.refill.clone(), None);
        let (builders, guard) =
            initialize_networking_from_sockets(local, links, cluster.process, workers, hooks)
                .map_err(refused)?;
        Ok((builders.into_iter().map(AllocatorBuilder::Tcp).collect(), Box::new(guard)))
    }

    /// Waits until all processes are done, or until they have been told of the alarm.
    pub fn close(&mut self) {
        self.watchers.drain(..).for_each(|watcher| _ = watcher.join());
        self.data.drain(..).for_each(|data| _ = data.socket.shutdown(Shutdown::Both));
    }
}
