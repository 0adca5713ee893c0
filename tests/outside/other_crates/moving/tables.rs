//! Reads the tables of the manual's page for moving.

const PAGE: &str = include_str!("../../../../docs/migrating.md");

pub(crate) struct Row {
    /// The crate whose section it is in.
    pub(crate) peer: &'static str,
    /// The section's first `#[builder(..)]`, without the brackets.
    pub(crate) lead: &'static str,
    /// The first cell of the table's head.
    pub(crate) table: String,
    pub(crate) cells: Vec<String>,
}

impl Row {
    pub(crate) fn title(&self) -> String {
        format!(
            "{}: {}",
            self.peer,
            self.cells[..self.cells.len() / 2].join(" on ")
        )
    }

    /// The code in a cell.
    pub(crate) fn code(&self, cell: usize) -> Vec<&str> {
        self.cells[cell].split('`').skip(1).step_by(2).collect()
    }

    /// The options in a cell. `None` if it says that there are none that would do.
    pub(crate) fn options(&self, cell: usize) -> Option<&str> {
        match &*self.cells[cell] {
            "no counterpart" => None,
            "nothing" => Some(""),
            _ => Some(self.code(cell)[0]),
        }
    }
}

pub(crate) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let mut peer = "";
    let mut lead = None;
    let mut table = None;
    for line in PAGE.lines() {
        if let Some(title) = line.strip_prefix("## ") {
            (peer, lead) = (title, None);
        }
        lead = lead.or_else(|| line.strip_prefix("#[builder(")?.strip_suffix(")]"));
        let Some(inside) = line
            .strip_prefix('|')
            .and_then(|line| line.strip_suffix('|'))
        else {
            table = None;
            continue;
        };
        let inside = inside.replace("\\|", "\0");
        let cells = Vec::from_iter(inside.split('|').map(|cell| cell.trim().replace('\0', "|")));
        match &table {
            None => table = Some(cells[0].clone()),
            // `claims.rs` tests the comparison, whose first head is empty.
            Some(table) if table.is_empty() || cells[0] == "---" => {}
            Some(table) => rows.push(Row {
                peer,
                lead: lead.unwrap_or_default(),
                table: table.clone(),
                cells,
            }),
        }
    }
    rows
}
