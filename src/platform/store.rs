//! Saved work, in IndexedDB. Each project is kept as a project file, so one format serves both.
//! Its terrain is a second such file, which is rewritten only when the terrain changes.

use idb::{
    Database, DatabaseEvent, Factory, ObjectStoreParams, TransactionMode, TransactionResult,
};
use serde::{Deserialize, Serialize};
use skyhop_planner::sort;
use wasm_bindgen::JsValue;

const DATABASE: &str = "skyhop";
const ENTRIES: &str = "entries";
const FILES: &str = "files";
const TERRAIN: &str = "/terrain";

/// What the list of saved work shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: String,
    pub name: String,
    pub saved_at_ms: f64,
    /// Counts the saves, so that a tab can tell when another has been at work.
    pub revision: u32,
}

pub struct Saved {
    pub revision: u32,
    pub project: Vec<u8>,
    pub terrain: Option<Vec<u8>>,
}

pub enum TerrainChange {
    Keep,
    Remove,
    Write(Vec<u8>),
}

fn terrain_key(id: &str) -> JsValue {
    format!("{id}{TERRAIN}").into()
}

fn entry_of(value: JsValue) -> Option<Entry> {
    serde_wasm_bindgen::from_value(value).ok()
}

/// A damaged record keeps whatever it holds, so that it can still be downloaded.
fn bytes_of(value: JsValue) -> Vec<u8> {
    value.as_string().map_or_else(|| js_sys::Uint8Array::new(&value).to_vec(), String::into_bytes)
}

async fn open() -> Result<Database, idb::Error> {
    let mut request = Factory::new()?.open(DATABASE, Some(1))?;
    request.on_upgrade_needed(|event| {
        if let Ok(database) = event.database() {
            [ENTRIES, FILES].into_iter().for_each(|store| {
                _ = database.create_object_store(store, ObjectStoreParams::new())
            });
        }
    });
    request.await
}

/// The newest first. A project whose entry is lost or damaged is still listed.
pub async fn list() -> Result<Vec<Entry>, idb::Error> {
    let transaction = open().await?.transaction(&[ENTRIES, FILES], TransactionMode::ReadOnly)?;
    let (entries, keys) = futures::future::join(
        transaction.object_store(ENTRIES)?.get_all(None, None)?.into_future(),
        transaction.object_store(FILES)?.get_all_keys(None, None)?.into_future(),
    )
    .await;
    let mut entries: Vec<Entry> = entries?.into_iter().filter_map(entry_of).collect();
    for id in keys?.iter().filter_map(JsValue::as_string).filter(|key| !key.ends_with(TERRAIN)) {
        if entries.iter().all(|entry| entry.id != id) {
            entries.push(Entry { id, name: "Unnamed work".into(), saved_at_ms: 0.0, revision: 0 });
        }
    }
    sort::by(&mut entries, |a, b| b.saved_at_ms.total_cmp(&a.saved_at_ms));
    Ok(entries)
}

pub async fn load(id: &str) -> Result<Option<Saved>, idb::Error> {
    let transaction = open().await?.transaction(&[ENTRIES, FILES], TransactionMode::ReadOnly)?;
    let files = transaction.object_store(FILES)?;
    let (entry, project, terrain) = (
        transaction.object_store(ENTRIES)?.get(JsValue::from(id))?,
        files.get(JsValue::from(id))?,
        files.get(terrain_key(id))?,
    );
    let (entry, project, terrain) =
        futures::future::join3(entry.into_future(), project.into_future(), terrain.into_future())
            .await;
    let (revision, terrain) =
        (entry?.and_then(entry_of).map_or(0, |entry| entry.revision), terrain?.map(bytes_of));
    Ok(project?.map(|project| Saved { revision, project: bytes_of(project), terrain }))
}

/// Writes `entry` only on top of the revision before it. `false` means that another tab got there first.
pub async fn save(entry: &Entry, project: &[u8], terrain: &TerrainChange) -> Result<bool, String> {
    let write = async {
        let transaction =
            open().await?.transaction(&[ENTRIES, FILES], TransactionMode::ReadWrite)?;
        let (entries, files, key) = (
            transaction.object_store(ENTRIES)?,
            transaction.object_store(FILES)?,
            JsValue::from(&entry.id),
        );
        if entries.get(key.clone())?.await?.and_then(entry_of).map_or(0, |held| held.revision) + 1
            != entry.revision
        {
            return Ok(None);
        }
        // The files go first: if one throws, the entry still describes what is there.
        match terrain {
            TerrainChange::Keep => {}
            TerrainChange::Remove => _ = files.delete(terrain_key(&entry.id))?,
            TerrainChange::Write(bytes) => {
                _ = files
                    .put(&js_sys::Uint8Array::from(&bytes[..]), Some(&terrain_key(&entry.id)))?
            }
        }
        files.put(&js_sys::Uint8Array::from(project), Some(&key))?;
        entries.put(&serde_wasm_bindgen::to_value(entry).unwrap_or_default(), Some(&key))?;
        transaction.commit()?.await.map(Some)
    };
    match write.await.map_err(|error: idb::Error| error.to_string())? {
        Some(TransactionResult::Aborted) => Err("it is full".into()),
        outcome => Ok(outcome.is_some()),
    }
}

pub async fn delete(id: &str) -> Result<(), idb::Error> {
    let transaction = open().await?.transaction(&[ENTRIES, FILES], TransactionMode::ReadWrite)?;
    transaction.object_store(ENTRIES)?.delete(JsValue::from(id))?;
    transaction.object_store(FILES)?.delete(JsValue::from(id))?;
    transaction.object_store(FILES)?.delete(terrain_key(id))?;
    transaction.await.map(drop)
}
