//! The body of a module as a tree. It keeps all that a reader sees: names, comments, brackets,
//! blank lines and the places where an author broke a line.

/// A place in a list of items, statements, case arms or port links.
#[derive(Clone, Debug, PartialEq)]
pub enum Line<T> {
    Blank,
    Comment(String),
    Code {
        node: T,
        /// The comment behind it.
        remark: Option<String>,
        /// It stands on the line of the code before it.
        joined: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Declare(Declaration),
    Assign { target: Expr, value: Expr },
    Process { trigger: Trigger, body: Block },
    Function(Box<Function>),
    Instance(Instance),
    Generate(Box<Generate>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub attributes: Vec<Attribute>,
    pub storage: Storage,
    pub range: Option<Box<Range>>,
    pub names: Vec<Declared>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Wire,
    Reg,
    Integer,
    Genvar,
    Localparam,
    Input,
}

/// A hint to synthesis tools: `(* name = "value" *)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: String,
    pub value: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declared {
    pub name: String,
    /// The addresses of a memory.
    pub words: Option<Box<Range>>,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub left: Expr,
    pub right: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trigger {
    /// `always @(posedge clk)`. An asynchronous reset comes after the clock.
    Edges(Vec<(Edge, String)>),
    /// `always @(*)`, or `always @*`.
    Change { bracketed: bool },
    /// `initial`, for benches.
    Start,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Rising,
    Falling,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: String,
    /// A task returns nothing, and is for benches.
    pub is_task: bool,
    pub range: Option<Box<Range>>,
    /// The inputs that stand in brackets behind the name.
    pub inputs: Vec<Declaration>,
    /// Variables, and any other inputs.
    pub locals: Vec<Line<Declaration>>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub module: String,
    pub label: String,
    pub links: Vec<Line<Link>>,
    pub one_line: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub port: String,
    pub signal: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Generate {
    pub count: Count,
    pub label: String,
    pub items: Vec<Line<Item>>,
}

/// `for (variable = from; variable < below; variable = variable + 1)`
#[derive(Clone, Debug, PartialEq)]
pub struct Count {
    pub variable: String,
    pub from: Expr,
    pub below: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub lines: Vec<Line<Statement>>,
    /// A wish only: several statements are always printed between `begin` and `end`.
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// With the comment behind `begin`.
    BeginEnd(Option<String>),
    SameLine,
    NextLine,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Assign {
        target: Expr,
        value: Expr,
        blocking: bool,
    },
    /// `if`, then each `else if`, then `else`.
    If {
        branches: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    Case {
        /// For a table, such as where to place it. VHDL has none.
        attributes: Vec<Attribute>,
        subject: Expr,
        arms: Vec<Line<Arm>>,
    },
    For(Box<Count>, Block),
    /// A task of a bench, or `$display`, `$fatal` or `$finish`.
    Call(String, Vec<Expr>),
    /// `#5`, in a bench.
    Delay(i64, Block),
    Forever(Block),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    /// None for `default`.
    pub labels: Vec<Expr>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub term: Term,
    pub breaks: Option<Box<Breaks>>,
    /// Its operators have no spaces around them, as in `[BITS-1:0]`.
    pub tight: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Breaks {
    pub before: Option<Break>,
    pub after: Option<Break>,
}

/// The end of a line within a statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Break {
    pub remark: Option<String>,
    /// Of the next line, counted from the statement's own.
    pub indent: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Signal(String, Vec<Select>),
    /// A number without a width.
    Number(i64),
    Literal(Literal),
    Text(String),
    Brackets(Box<Expr>),
    Unary(Unary, Box<Expr>),
    /// `a ^ b ^ c`, taken from the left. It is flat, so that a long sum makes no deep tree.
    Chain(Binary, Vec<Expr>),
    /// `condition ? a : b`
    Choice(Box<[Expr; 3]>),
    Concat(Vec<Expr>),
    /// `{count{part}}`
    Repeat(Box<[Expr; 2]>),
    Call(String, Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Select {
    /// A bit, or a word of a memory.
    Index(Expr),
    Slice(Box<Range>),
    /// `[start +: bits]`, or `[start -: bits]`.
    Part {
        start_and_bits: Box<[Expr; 2]>,
        upward: bool,
    },
}

/// `8'hA5`
#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    pub bits: usize,
    /// `b`, `d` or `h`.
    pub base: char,
    pub digits: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Invert,
    Negate,
    All,
    Any,
    Parity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Either,
    Both,
    Or,
    Xor,
    And,
    Equal,
    Unequal,
    Identical,
    Different,
    Less,
    AtMost,
    Greater,
    AtLeast,
    ShiftUp,
    ShiftDown,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

impl<T> Line<T> {
    pub fn new(node: T) -> Self {
        Line::Code {
            node,
            remark: None,
            joined: false,
        }
    }

    pub fn node(&self) -> Option<&T> {
        match self {
            Line::Code { node, .. } => Some(node),
            _ => None,
        }
    }

    pub fn node_mut(&mut self) -> Option<&mut T> {
        match self {
            Line::Code { node, .. } => Some(node),
            _ => None,
        }
    }
}

/// The code among `lines`.
pub fn nodes<T>(lines: &[Line<T>]) -> impl Iterator<Item = &T> {
    lines.iter().filter_map(Line::node)
}

pub fn nodes_mut<T>(lines: &mut [Line<T>]) -> impl Iterator<Item = &mut T> {
    lines.iter_mut().filter_map(Line::node_mut)
}

impl Function {
    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.inputs.iter().chain(nodes(&self.locals))
    }
}

impl From<Term> for Expr {
    fn from(term: Term) -> Self {
        Self {
            term,
            breaks: None,
            tight: false,
        }
    }
}

impl Expr {
    /// The signals that an assignment to this expression writes, the top one first.
    pub fn targets(&self) -> Vec<(&str, &[Select])> {
        match &self.term {
            Term::Signal(name, selects) => vec![(name, selects)],
            Term::Concat(parts) => parts.iter().flat_map(Expr::targets).collect(),
            _ => Vec::new(),
        }
    }
}

impl Literal {
    /// Its bits from the bottom up, without the zeros on top. `None` if a digit is wrong.
    pub fn significant_bits(&self) -> Option<Vec<bool>> {
        let digits = self.digits.replace('_', "");
        let mut bits = Vec::new();
        if self.base == 'd' {
            let value: u128 = digits.parse().ok()?;
            let count = u128::BITS - value.leading_zeros();
            bits.extend((0..count).map(|bit| value >> bit & 1 == 1));
        } else {
            let each = if self.base == 'h' { 4 } else { 1 };
            for digit in digits.chars().rev() {
                let value = digit.to_digit(1 << each)?;
                bits.extend((0..each).map(|bit| value >> bit & 1 == 1));
            }
            bits.truncate(bits.iter().rposition(|&bit| bit).map_or(0, |top| top + 1));
        }
        Some(bits)
    }
}

/// How Verilog spells each variant, for the parser and for the printer.
macro_rules! spellings {
    ($kind:ident { $($variant:ident $text:literal),* }) => {
        impl $kind {
            pub fn spelled(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

spellings!(Edge { Rising "posedge", Falling "negedge" });
spellings!(Unary { Not "!", Invert "~", Negate "-", All "&", Any "|", Parity "^" });
spellings!(Storage {
    Wire "wire", Reg "reg", Integer "integer", Genvar "genvar", Localparam "localparam",
    Input "input"
});
spellings!(Binary {
    Either "||", Both "&&", Or "|", Xor "^", And "&", Equal "==", Unequal "!=", Identical "===",
    Different "!==", Less "<", AtMost "<=", Greater ">", AtLeast ">=", ShiftUp "<<", ShiftDown ">>",
    Add "+", Subtract "-", Multiply "*", Divide "/", Modulo "%"
});

impl Binary {
    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        use Binary::*;
        match self {
            Either => 1,
            Both => 2,
            Or => 3,
            Xor => 4,
            And => 5,
            Equal | Unequal | Identical | Different => 6,
            Less | AtMost | Greater | AtLeast => 7,
            ShiftUp | ShiftDown => 8,
            Add | Subtract => 9,
            Multiply | Divide | Modulo => 10,
        }
    }

    pub fn compares(self) -> bool {
        matches!(self.precedence(), 6 | 7)
    }
}
