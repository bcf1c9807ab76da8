//! The worker that reads and writes files. It holds the spreadsheet and terrain code, and so loads late.

use skyhop_app::{FileReply, FileRequest, serve};
use skyhop_charts::plot::sheet_profile_svg;
use skyhop_formats::Content;
use skyhop_formats::export::{Extras, Subject};
use skyhop_formats::import::ImportOptions;
use skyhop_planner::score::PathView;
use skyhop_planner::{Faults, Model};
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

const PIECE_BYTES: usize = 1 << 20;

/// A browser's file as a stream, so that a register never has to fit in memory.
struct BlobReader {
    blob: Blob,
    position: u64,
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.position as f64;
        let piece = self.blob.slice_with_f64_and_f64(start, start + buffer.len() as f64);
        let piece = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = js_sys::Uint8Array::new(
            &piece
                .map_err(|_| io::Error::other("it has moved or changed since it was chosen"))?
                .into(),
        );
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => (self.blob.size() as u64).checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

fn read(
    names: &[String],
    blobs: &js_sys::Array,
    options: &ImportOptions,
) -> Result<FileReply, Faults> {
    let file = |index: u32| {
        let reader = BlobReader { blob: blobs.get(index).unchecked_into(), position: 0 };
        BufReader::with_capacity(PIECE_BYTES, reader)
    };
    let content = match names {
        [first, second] => Content::Network(skyhop_formats::read_together(
            [(first, file(0)), (second, file(1))],
            options,
        )?),
        _ => skyhop_formats::read(&names.concat(), file(0), options)?,
    };
    Ok(match content {
        Content::Network(import) => FileReply::Network(Box::new(import)),
        Content::Equipment(import) => FileReply::Equipment(Box::new(import)),
        Content::Project(project) => FileReply::Project(Box::new(project)),
        Content::Terrain(rasters) => FileReply::Terrain(rasters),
        Content::Antenna(antenna) => FileReply::Antenna(antenna),
        Content::Mappings(mappings) => FileReply::Mappings(mappings),
        Content::Climate(map) => FileReply::Climate(map),
        _ => return Err("The page has no use for this kind of file".to_owned().into()),
    })
}

fn answer(request: FileRequest, blob: JsValue) -> Result<FileReply, Faults> {
    Ok(match request {
        FileRequest::Read { names, options } => read(&names, &blob.unchecked_into(), &options)?,
        FileRequest::Export { format, project, solution, map_svg, date, only_link } => {
            let model = Model::new(&project.scenario, &project.terrain);
            let profile_svg =
                |link, path: &PathView| sheet_profile_svg(path, &project.scenario, link);
            let mut extras = Extras::default();
            extras.date = Some(&date);
            extras.profile_svg = Some(&profile_svg);
            extras.only_link = only_link;
            let subject = Subject { model: &model, solution: &solution, map_svg: &map_svg };
            FileReply::Bytes(subject.write_with(format, &extras)?)
        }
        FileRequest::Mosaic(tiles, files) => {
            let (raster, missing) = tiles.raster(&files)?;
            FileReply::Mosaic(raster, missing)
        }
        FileRequest::Pack(project) => FileReply::Bytes(project.to_file()),
    })
}

fn main() {
    serve(|request, blob, _| answer(request, blob).unwrap_or_else(FileReply::Refused));
}
