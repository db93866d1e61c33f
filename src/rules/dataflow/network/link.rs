//! A socket that never fails, for `timely`, which would panic. A break raises the alarm instead.

use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use timely::communication::allocator::zero_copy::stream::Stream;
use timely::communication::networking::MessageHeader;

use super::channel::Channel;
use crate::rules::dataflow::alarm::Alarm;
use crate::rules::dataflow::error::DataflowError;

/// The header of an empty message, which ends a stream.
const END: [u8; 48] = [0; 48];
/// A peer that fails says why on its other connection, which is the better message.
const TIME_FOR_A_REASON: Duration = Duration::from_millis(500);

pub struct Link {
    channel: Arc<Channel>,
    alarm: Arc<Alarm>,
    if_broken: DataflowError,
    /// Only whole messages are passed on, so that a broken stream can be ended in good form.
    message: io::Cursor<Vec<u8>>,
}

impl Link {
    pub fn new(channel: Arc<Channel>, alarm: Arc<Alarm>, if_broken: DataflowError) -> Self {
        Self { channel, alarm, if_broken, message: io::Cursor::default() }
    }

    fn read_message(&mut self) -> io::Result<()> {
        let bytes = self.message.get_mut();
        bytes.resize(END.len(), 0);
        (&*self.channel).read_exact(bytes)?;
        // The header is six big-endian words, and the fifth is the length of the rest.
        let length = bytes[32..40].iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
        (&*self.channel).take(length).read_to_end(bytes)?;
        MessageHeader::try_read(bytes).map(drop).ok_or(io::ErrorKind::UnexpectedEof.into())
    }
}

impl Read for Link {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_spent = self.message.position() == self.message.get_ref().len() as u64;
        if is_spent && *self.message.get_ref() != END {
            self.message.set_position(0);
            if self.read_message().is_err() {
                *self.message.get_mut() = END.into();
                if !self.alarm.is_done() && !self.alarm.is_raised() {
                    std::thread::sleep(TIME_FOR_A_REASON);
                    self.alarm.raise(self.if_broken.clone());
                }
            }
        }
        self.message.read(buffer)
    }
}

impl Write for Link {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if (&*self.channel).write_all(bytes).is_err() {
            // This wakes the reading side, which reports the break.
            self.shutdown(Shutdown::Both)?;
        }
        self.alarm.bytes_sent.fetch_add(bytes.len() as u64, Relaxed);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Link {
    fn try_clone(&self) -> io::Result<Self> {
        Ok(Self::new(Arc::clone(&self.channel), Arc::clone(&self.alarm), self.if_broken.clone()))
    }

    fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()> {
        self.channel.socket.set_nonblocking(nonblocking)
    }

    fn shutdown(&self, how: Shutdown) -> io::Result<()> {
        let _ = self.channel.socket.shutdown(how);
        Ok(())
    }
}
