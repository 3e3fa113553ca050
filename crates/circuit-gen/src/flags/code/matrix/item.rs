//! The pieces of a matrix's text.

use std::ops::Range;

/// An atom or a pair of brackets. A file may hold millions, so it is small.
pub struct Item {
    pub kind: Kind,
    pub gap: Gap,
    pub start: u32,
    pub end: u32,
}

pub enum Kind {
    /// A symbol, digits that run together, or a word.
    Atom,
    /// An atom that stood in quotes.
    Quoted,
    /// Nothing, between two separators.
    Empty,
    Equals,
    /// What stands in brackets, in a LaTeX environment or in a string.
    Group(Box<Group>),
}

pub struct Group {
    pub items: Vec<Item>,
}

/// What stands between an item and the one before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Gap(u8);

impl Gap {
    pub const SPACE: Self = Self(1);
    /// A comma, an ampersand or a spreadsheet's tab.
    pub const COMMA: Self = Self(2);
    pub const SEMICOLON: Self = Self(4);
    pub const LINE: Self = Self(8);
    /// LaTeX's `\\`.
    pub const BREAK: Self = Self(16);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether it holds any of `marks`.
    pub fn has(self, marks: Self) -> bool {
        self.0 & marks.0 != 0
    }
}

impl Item {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn inner(&self) -> Option<&[Item]> {
        match &self.kind {
            Kind::Group(group) => Some(&group.items),
            _ => None,
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind, Kind::Empty)
    }

    pub fn is_equals(&self) -> bool {
        matches!(self.kind, Kind::Equals)
    }

    /// Whether it is a group with nothing before it, as a call's arguments are.
    pub fn is_arguments(&self) -> bool {
        self.inner().is_some() && self.gap == Gap::default()
    }
}

/// Everything in `items` but groups and empty cells, at any depth.
pub fn leaves<'a>(items: &'a [Item]) -> Box<dyn Iterator<Item = &'a Item> + 'a> {
    let of = |item: &'a Item| {
        let own = (item.inner().is_none() && !item.is_empty()).then_some(item);
        own.into_iter()
            .chain(item.inner().map(leaves).into_iter().flatten())
    };
    Box::new(items.iter().flat_map(of))
}
