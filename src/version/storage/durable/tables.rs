//! The tables of a durable history, as rows of bytes.

use std::collections::BTreeMap;

use redb::{
    Database, Error, ReadableDatabase, ReadableTable, ReadableTableMetadata, TableDefinition,
    WriteTransaction,
};

use crate::version::history::Version;
use crate::version::history::tree::Branch;

pub(super) const FORMAT: u32 = 3;
pub(super) const FORMAT_WITH_BRANCHES: u32 = 5;
const FORMAT_TABLE: TableDefinition<(), u32> = TableDefinition::new("inductive-graph history");
const TAGS: TableDefinition<&str, u64> = TableDefinition::new("tags");
/// The head and the tip.
const BRANCHES: TableDefinition<&str, (u64, u64)> = TableDefinition::new("branches");
/// Under `(version, 0)` a record, and from `(version, 1)` on the pieces of its content. All that a
/// commit changes so lies at the end of one table, and as a rule in one page.
const VERSIONS: TableDefinition<(u64, u32), &[u8]> = TableDefinition::new("versions");
const POSITION: (u64, u32) = (u64::MAX, 0);
/// How many writes the file has taken.
const WRITES: (u64, u32) = (u64::MAX, 1);
/// Space comes in powers of two, so a piece is just short of one.
const PIECE_BYTES: usize = (64 << 10) - 256;

/// What a file holds, or what a step changes in it. `None` removes a row.
#[derive(Default)]
pub(super) struct Rows {
    /// Whether these take the place of all that was there.
    pub is_whole: bool,
    pub position: Vec<u8>,
    pub tags: Vec<(String, Option<Version>)>,
    pub branches: Vec<(String, Option<Branch>)>,
    pub records: Vec<(Version, Option<Vec<u8>>)>,
    pub contents: BTreeMap<Version, Vec<u8>>,
}

pub(super) fn write_rows(database: &Database, rows: &Rows, writes: u64) -> Result<(), Error> {
    let mut transaction = database.begin_write()?;
    // With one phase, damage to the last step would look like a crash before it, and pass in silence.
    transaction.set_two_phase_commit(true);
    if rows.is_whole {
        transaction.delete_table(VERSIONS)?;
        transaction.delete_table(TAGS)?;
        transaction.delete_table(BRANCHES)?;
        transaction.open_table(FORMAT_TABLE)?.insert((), FORMAT)?;
    }
    if rows.is_whole || !rows.tags.is_empty() {
        let mut tags = transaction.open_table(TAGS)?;
        for (name, version) in &rows.tags {
            match version {
                Some(version) => drop(tags.insert(name.as_str(), version.0)?),
                None => drop(tags.remove(name.as_str())?),
            }
        }
    }
    if !rows.branches.is_empty() {
        write_branches(&transaction, rows)?;
    }
    let mut versions = transaction.open_table(VERSIONS)?;
    for (version, content) in &rows.contents {
        for (piece, number) in content.chunks(PIECE_BYTES).zip(1..) {
            versions.insert((version.0, number), piece)?;
        }
    }
    for (version, record) in &rows.records {
        match record {
            Some(record) => drop(versions.insert((version.0, 0), record.as_slice())?),
            None => drop(versions.remove((version.0, 0))?),
        }
    }
    versions.insert(POSITION, rows.position.as_slice())?;
    versions.insert(WRITES, writes.to_le_bytes().as_slice())?;
    drop(versions);
    Ok(transaction.commit()?)
}

fn write_branches(transaction: &WriteTransaction, rows: &Rows) -> Result<(), Error> {
    let mut branches = transaction.open_table(BRANCHES)?;
    if branches.is_empty()? {
        transaction.open_table(FORMAT_TABLE)?.insert((), FORMAT_WITH_BRANCHES)?;
    }
    for (name, branch) in &rows.branches {
        match branch {
            Some(Branch { head, tip }) => drop(branches.insert(name.as_str(), (head.0, tip.0))?),
            None => drop(branches.remove(name.as_str())?),
        }
    }
    Ok(())
}

pub(super) fn read_format(database: &Database) -> Result<Option<u32>, Error> {
    let Ok(table) = database.begin_read()?.open_table(FORMAT_TABLE) else { return Ok(None) };
    Ok(table.get(())?.map(|format| format.value()))
}

pub(super) fn read_writes(database: &Database) -> Result<u64, Error> {
    let versions = database.begin_read()?.open_table(VERSIONS)?;
    let row = versions.get(WRITES)?;
    let bytes = row.and_then(|row| row.value().try_into().ok());
    bytes.map(u64::from_le_bytes).ok_or_else(|| Error::Corrupted("no count of writes".into()))
}

pub(super) fn read_rows(database: &Database, format: u32) -> Result<Rows, Error> {
    let (transaction, mut rows) = (database.begin_read()?, Rows::default());
    for row in transaction.open_table(TAGS)?.iter()? {
        let (name, version) = row?;
        rows.tags.push((name.value().into(), Some(Version(version.value()))));
    }
    if format == FORMAT_WITH_BRANCHES {
        for row in transaction.open_table(BRANCHES)?.iter()? {
            let (name, ends) = row?;
            let [head, tip] = <[_; 2]>::from(ends.value()).map(Version);
            rows.branches.push((name.value().into(), Some(Branch { head, tip })));
        }
    }
    for row in transaction.open_table(VERSIONS)?.iter()? {
        let (key, bytes) = row?;
        match key.value() {
            POSITION => rows.position = bytes.value().into(),
            WRITES => {}
            (version, 0) => rows.records.push((Version(version), Some(bytes.value().into()))),
            (version, _) => {
                rows.contents.entry(Version(version)).or_default().extend(bytes.value());
            }
        }
    }
    Ok(rows)
}
