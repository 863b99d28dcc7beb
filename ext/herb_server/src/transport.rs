//! Messages over two streams. `lsp-server`'s own transport ends at the first malformed one, and is tied to the standard
//! streams, which custom rules can write to.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::thread;

use herb_syntax::STACK_SIZE;
use lsp_server::{Connection, ErrorCode, Message, Notification, RequestId, Response};
use serde_json::Value;

use crate::client::log_message;
use crate::{Ending, Host, serve};

/// The notification that ends the writing thread. The server has no other reason to send it.
const END_OF_OUTPUT: &str = "exit";

pub struct Streams {
    pub input: Box<dyn Read + Send>,
    pub output: Box<dyn Write + Send>,
}

/// Returns when everything has been written. The thread that reads ends only with its stream.
pub fn serve_streams(Streams { input, output }: Streams, host: Host) -> io::Result<Ending> {
    let (ours, Connection { sender: to_server, receiver: from_server }) = Connection::memory();
    let (to_client, mut output) = (ours.sender.clone(), BufWriter::new(output));
    let thread = || thread::Builder::new().stack_size(STACK_SIZE);

    thread().spawn(move || {
        let mut input = BufReader::new(input);
        while let Ok(Some(body)) = read_body(&mut input) {
            let sent = match decode(&body) {
                Ok(message) => to_server.send(message),
                Err(malformed) => to_client.send(malformed.into()),
            };
            if sent.is_err() {
                return;
            }
        }
    })?;
    let writer = thread().spawn(move || {
        let is_for_the_client = |it: &Message| !matches!(it, Message::Notification(it) if it.method == END_OF_OUTPUT);
        from_server.iter().take_while(is_for_the_client).try_for_each(|message| message.write(&mut output))
    })?;

    let ending = serve(&ours, host);
    // The reading thread can still send, so the channel does not close by itself.
    _ = ours.sender.send(Notification::new(END_OF_OUTPUT.into(), ()).into());
    _ = writer.join();
    Ok(ending)
}

/// None at the end of the stream. Whatever stands before a header is passed over.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = header.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| header.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).map(|_| Some(body));
        }
    }
}

struct Malformed {
    id: Option<RequestId>,
    error: serde_json::Error,
}

/// What the client is told: an answer if it waits for one, and else a line for its log.
impl From<Malformed> for Message {
    fn from(Malformed { id, error }: Malformed) -> Self {
        let message = format!("malformed message: {error}");
        match id {
            Some(id) => Response::new_err(id, ErrorCode::InvalidRequest as i32, message).into(),
            None => log_message(message),
        }
    }
}

fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let text = String::from_utf8_lossy(body);
    let json = serde_json::from_str::<Value>(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)));
    let id = json.as_ref().ok().and_then(|json| serde_json::from_value::<RequestId>(json.get("id")?.clone()).ok());
    json.and_then(serde_json::from_value).map_err(|error| Malformed { id, error })
}

/// JavaScript's strings can hold half a character. A replacement character is as wide, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit_at = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (replacement, length) = match (unit_at(escape), escape.get(6..).and_then(unit_at)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (None, 12),
            (Some(0xD800..=0xDFFF), _) => (Some("\\ufffd"), 6),
            _ => (None, escape.ceil_char_boundary(2.min(escape.len()))),
        };
        mended.extend([before, replacement.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn goes_on_after_what_is_no_message() {
        let mut input = &b"\xFFnoise\r\n\r\nContent-Length: x\r\n\r\n{}Content-Length: 2\r\nA: b\r\n\r\n[]Content-Length: 99999999999999\r\n\r\n1"[..];
        let bodies: Vec<_> = std::iter::from_fn(|| read_body(&mut input).unwrap()).collect();

        assert_eq!(bodies, [&b"[]"[..], b"1"]);
    }

    #[test]
    fn answers_a_malformed_request() {
        let reply = |body| Message::from(decode(body).err().unwrap());

        assert!(matches!(reply(br#"{"id": 7, "method": 1}"#), Message::Response(it) if it.id == 7.into()));
        assert!(matches!(reply(b"{"), Message::Notification(_)));
    }

    #[test]
    fn mends_half_a_character() {
        assert_eq!(without_lone_surrogates(r#""\ud83d\ude42 \ud83d \\ud83d""#), r#""\ud83d\ude42 \ufffd \\ud83d""#);
    }
}
