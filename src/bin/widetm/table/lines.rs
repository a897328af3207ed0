//! A file's lines as UTF-8, whatever its encoding and line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::failure::{Outcome, tell};

/// In bytes of UTF-8. It bounds the memory that a file without line ends can take.
pub const LONGEST_LINE: usize = 65536;

/// The first bytes of files that are not text as we read it.
const SIGNATURES: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a spreadsheet or a zip archive; save the table as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the table as CSV"),
    (b"\x1f\x8b", "compressed with gzip; pipe it through zcat"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    bytes: Vec<u8>,
    /// Of the last line read.
    pub number: u64,
    after_carriage_return: bool,
    has_guessed: bool,
}

/// UTF-16 shows, even without its mark, in the zero half of nearly every letter.
fn sniff(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = |first| zeros(first) > start.len() / 4 && zeros(1 - first) == 0;
    let unmarked = [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find(|&(first, _)| is_wide(first));
    Encoding::for_bom(start)
        .map(|(encoding, _)| encoding)
        .or(unmarked.map(|(_, encoding)| encoding))
}

/// A whole file that is not a table, with `\n` after each line.
pub fn short_text(source: impl Read + 'static, limit: usize) -> Outcome<String> {
    let (mut lines, mut text) = (Lines::new(source, None)?, String::new());
    while lines.append_to(&mut text)? {
        if text.len() > limit {
            return Err(format!("the file is longer than the limit of {limit} bytes").into());
        }
        text.push('\n');
    }
    Ok(text)
}

impl Lines {
    pub fn new(mut source: impl Read + 'static, label: Option<&str>) -> Outcome<Self> {
        let mut start = Vec::new();
        source.by_ref().take(16).read_to_end(&mut start)?;
        if let Some((_, what)) =
            SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature))
        {
            return Err(format!("the file is {what}").into());
        }
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or(format!("{label} is not a known encoding"))
        });
        let encoding = named.transpose()?.or(sniff(&start));
        let source = Cursor::new(start).chain(source);
        let source: Box<dyn Read> = match encoding.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => {
                Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(source))
            }
            None => Box::new(source),
        };
        let reader = BufReader::with_capacity(LONGEST_LINE, source);
        Ok(Self {
            reader,
            bytes: Vec::new(),
            number: 0,
            after_carriage_return: false,
            has_guessed: false,
        })
    }

    /// Appends the next line without its end, or returns false.
    pub fn append_to(&mut self, text: &mut String) -> Outcome<bool> {
        if !self.read_bytes()? {
            return Ok(false);
        }
        if self.bytes.contains(&0) {
            return Err(format!(
                "line {} holds a zero byte: this is not a text file, or it needs --encoding",
                self.number
            )
            .into());
        }
        match str::from_utf8(&self.bytes) {
            // Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
            Ok(line) => text.push_str(line.trim_start_matches('\u{feff}').trim_end_matches('\x1a')),
            Err(_) => {
                if !std::mem::replace(&mut self.has_guessed, true) {
                    tell(format_args!(
                        "line {} is not UTF-8, and is read as Windows-1252; --encoding names another",
                        self.number
                    ));
                }
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(&self.bytes).0);
            }
        }
        Ok(true)
    }

    fn read_bytes(&mut self) -> Outcome<bool> {
        self.bytes.clear();
        self.number += 1;
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok([]) => return Ok(!self.bytes.is_empty()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                buffer => buffer?,
            };
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let length = end.unwrap_or(buffer.len());
            if self.bytes.len() + length > LONGEST_LINE {
                return Err(format!(
                    "line {} is longer than the limit of {LONGEST_LINE} bytes",
                    self.number
                )
                .into());
            }
            self.bytes.extend_from_slice(&buffer[..length]);
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}
