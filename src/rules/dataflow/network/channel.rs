//! An encrypted connection between two holders of one secret, by the Noise protocol.
//!
//! Each message has its length before it, in two bytes.

use std::io::{self, BufReader, Read, Write};
use std::net::TcpStream;
use std::sync::Mutex;

use snow::params::HashChoice;
use snow::resolvers::{CryptoResolver, DefaultResolver};
use snow::{Builder, StatelessTransportState};

use crate::common::lock::locked;

/// Both ends draw fresh keys, and mix in the secret from the first message on.
const PROTOCOL: &str = "Noise_NNpsk0_25519_ChaChaPoly_BLAKE2s";
const PROLOGUE: &[u8] = b"inductive-graph dataflow";
const TAG: usize = 16;
/// A public key and a tag. It has no length before it.
const HANDSHAKE_MESSAGE: usize = 32 + TAG;
const LONGEST_PAYLOAD: usize = u16::MAX as usize - TAG;

#[derive(Clone, Copy)]
pub(super) struct Key([u8; 32]);

impl Key {
    pub fn of(secret: &[u8]) -> Self {
        let mut hash =
            DefaultResolver.resolve_hash(&HashChoice::Blake2s).expect("its feature is on");
        let mut key = [0; 32];
        hash.input(secret);
        hash.result(&mut key);
        Self(key)
    }
}

/// One thread may read it while another writes.
pub(super) struct Channel {
    pub socket: TcpStream,
    cipher: StatelessTransportState,
    sent: Mutex<u64>,
    inbox: Mutex<Inbox>,
}

struct Inbox {
    socket: BufReader<TcpStream>,
    received: u64,
    /// The part of a message that has come. A read that times out leaves it for the next.
    sealed: Vec<u8>,
    opened: io::Cursor<Vec<u8>>,
}

impl Channel {
    /// Fails if the other end lacks the key. A caller may be a recording until its
    /// first message has been read.
    pub fn open(mut socket: &TcpStream, key: Key, is_caller: bool) -> io::Result<Self> {
        let builder = Builder::new(PROTOCOL.parse().map_err(io::Error::other)?).prologue(PROLOGUE);
        let builder = builder.and_then(|it| it.psk(0, &key.0)).map_err(io::Error::other)?;
        let handshake =
            if is_caller { builder.build_initiator() } else { builder.build_responder() };
        let (mut handshake, mut message) =
            (handshake.map_err(io::Error::other)?, [0; HANDSHAKE_MESSAGE]);
        while !handshake.is_handshake_finished() {
            if handshake.is_my_turn() {
                handshake.write_message(&[], &mut message).map_err(io::Error::other)?;
                socket.write_all(&message)?;
            } else {
                socket.read_exact(&mut message)?;
                handshake.read_message(&message, &mut []).map_err(io::Error::other)?;
            }
        }
        let (received, sealed, opened) = Default::default();
        let inbox = Inbox { socket: BufReader::new(socket.try_clone()?), received, sealed, opened };
        let cipher = handshake.into_stateless_transport_mode().map_err(io::Error::other)?;
        Ok(Self { socket: socket.try_clone()?, cipher, sent: Mutex::new(0), inbox: inbox.into() })
    }
}

impl Inbox {
    /// Whether `sealed` has this many bytes, before the stream ends.
    fn fill(&mut self, length: usize) -> io::Result<bool> {
        let missing = length.saturating_sub(self.sealed.len()) as u64;
        self.socket.by_ref().take(missing).read_to_end(&mut self.sealed)?;
        Ok(self.sealed.len() >= length)
    }
}

impl Read for &Channel {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let inbox = &mut *locked(&self.inbox);
        while inbox.opened.position() == inbox.opened.get_ref().len() as u64 && inbox.fill(2)? {
            let length = usize::from(u16::from_be_bytes([inbox.sealed[0], inbox.sealed[1]]));
            if !inbox.fill(2 + length)? {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            let mut payload = vec![0; length.saturating_sub(TAG)];
            self.cipher
                .read_message(inbox.received, &inbox.sealed[2..], &mut payload)
                .map_err(io::Error::other)?;
            (inbox.received, inbox.opened) = (inbox.received + 1, io::Cursor::new(payload));
            inbox.sealed.clear();
        }
        inbox.opened.read(buffer)
    }
}

impl Write for &Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let payload = &bytes[..bytes.len().min(LONGEST_PAYLOAD)];
        let length = u16::try_from(payload.len() + TAG).expect("the payload was cut to fit");
        let mut message = vec![0; 2 + usize::from(length)];
        message[..2].copy_from_slice(&length.to_be_bytes());
        let mut sent = locked(&self.sent);
        self.cipher.write_message(*sent, payload, &mut message[2..]).map_err(io::Error::other)?;
        *sent += 1;
        (&self.socket).write_all(&message).map(|()| payload.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
