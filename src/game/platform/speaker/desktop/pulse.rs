//! Sound on Linux, through the socket of PulseAudio or PipeWire.

use std::error::Error;
use std::io::BufReader;
use std::os::unix::net::UnixStream;

use pulseaudio::protocol::{self, Command, stream};

use super::{SAMPLE_RATE, Speaker};

const BYTES_A_SAMPLE: u32 = 4;
/// A twentieth of a second.
const BUFFERED_BYTES: u32 = SAMPLE_RATE / 20 * BYTES_A_SAMPLE;
/// Leaves a size to the server.
const ANY_SIZE: u32 = u32::MAX;

struct Server {
    socket: BufReader<UnixStream>,
    version: u16,
    requests: u32,
}

impl Server {
    fn connect() -> Result<Self, Box<dyn Error>> {
        let path = pulseaudio::socket_path_from_env().ok_or("no sound server is running")?;
        let mut server =
            Self { socket: BufReader::new(UnixStream::connect(path)?), version: protocol::MAX_VERSION, requests: 0 };
        // Most servers trust their own user, and need no cookie.
        let cookie =
            pulseaudio::cookie_path_from_env().and_then(|path| std::fs::read(path).ok()).unwrap_or(vec![0; 256]);
        let greeting =
            protocol::AuthParams { version: server.version, supports_shm: false, supports_memfd: false, cookie };
        server.version = server.version.min(server.ask::<protocol::AuthReply>(Command::Auth(greeting))?.version);
        let mut names = protocol::Props::new();
        names.set(protocol::Prop::ApplicationName, c"Linklight");
        server.ask::<protocol::SetClientNameReply>(Command::SetClientName(names))?;
        Ok(server)
    }

    fn ask<Reply: protocol::CommandReply>(&mut self, command: Command) -> Result<Reply, protocol::ProtocolError> {
        self.requests += 1;
        protocol::write_command_message(self.socket.get_mut(), self.requests, &command, self.version)?;
        Ok(protocol::read_reply_message(&mut self.socket, self.version)?.1)
    }
}

/// Returns only when the server cannot be reached any more.
pub(super) fn feed(speaker: Speaker) -> Result<(), Box<dyn Error>> {
    let mut server = Server::connect()?;
    let mut names = protocol::Props::new();
    names.set(protocol::Prop::MediaName, c"Game sounds");
    let opened: protocol::CreatePlaybackStreamReply =
        server.ask(Command::CreatePlaybackStream(protocol::PlaybackStreamParams {
            sample_spec: protocol::SampleSpec {
                format: protocol::SampleFormat::Float32Le,
                channels: 1,
                sample_rate: SAMPLE_RATE,
            },
            channel_map: protocol::ChannelMap::mono(),
            cvolume: Some(protocol::ChannelVolume::norm(1)),
            sink_name: Some(protocol::DEFAULT_SINK.to_owned()),
            buffer_attr: stream::BufferAttr {
                max_length: ANY_SIZE,
                target_length: BUFFERED_BYTES,
                pre_buffering: ANY_SIZE,
                minimum_request_length: ANY_SIZE,
                fragment_size: ANY_SIZE,
            },
            flags: stream::StreamFlags { adjust_latency: true, ..Default::default() },
            props: names,
            ..Default::default()
        }))?;
    let mut wanted = opened.requested_bytes;
    loop {
        if wanted > 0 {
            let mut mixer = speaker.mixer();
            let bytes: Vec<u8> = (0..wanted / BYTES_A_SAMPLE).flat_map(|_| mixer.next_sample().to_le_bytes()).collect();
            drop(mixer);
            protocol::write_memblock(server.socket.get_mut(), opened.channel, &bytes, 0)?;
        }
        wanted = match protocol::read_command_message(&mut server.socket, server.version)?.1 {
            Command::Request(request) => request.length,
            _ => 0,
        };
    }
}
