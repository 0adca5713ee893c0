//! The text of a file, however an editor has saved it.

/// UTF-8, or UTF-16 with a byte-order mark. Any other encoding could only be guessed, so it is
/// refused.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let text = match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            str::from_utf8(rest).map(str::to_owned).map_err(|error| {
                format!(
                    "line {} is not UTF-8",
                    rest[..error.valid_up_to()]
                        .split(|byte| *byte == b'\n')
                        .count()
                )
            })
        }
    };
    let text = text.and_then(|text| {
        if text.contains('\0') {
            Err("it has zero bytes, as UTF-16 has".to_owned())
        } else {
            Ok(text)
        }
    });
    text.map_err(|cause| format!("{cause}; save the file as UTF-8"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit))
        .collect::<Result<String, _>>()
        .ok();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| "it starts like UTF-16, but is damaged".to_owned())
}
