// The syntax of a sketch. After a change, run `npm run generate`.
//
// The grammar knows declarations and calls, but no kind of entity and no constraint: those are in the engine's catalog.
// No word is reserved. Wherever an ID may stand, so may a keyword (see syntax/lexer.ts).
grammar Gcs

entry SketchFile:
    Lines;

// The lexer ends the last line of a file or a block, where the text does not.
fragment Lines:
    (statements+=Line | ';' NEWLINE | NEWLINE)*;

Line infers Statement:
    Statement ';'? NEWLINE;

Statement:
    SpaceSetting | UnitSetting | Import | ShapeDefinition | Loop | Expect | Parameter | Declaration | Assertion;

SpaceSetting:
    'space' dimensions=Literal suffix=Word?;

UnitSetting:
    'unit' unit=Word;

Import:
    'use' path=Path;

ShapeDefinition:
    'shape' identifier=Identifier ('(' (inputs+=Input (',' inputs+=Input)*)? ')')? '{' Lines '}';

// With a kind it is an entity, and without one a value.
Input:
    identifier=Identifier (':' kind=Word | '=' fallback=Sum)?;

Loop:
    'for' identifier=Identifier 'from' from=Sum 'to' to=Sum '{' Lines '}';

Expect:
    'expect' (inequality=Inequality | status=Word freedoms=Literal?);

Inequality:
    left=Sum comparison=('>=' | '<=') right=Sum;

Parameter:
    'param' identifier=Identifier Indexes* '=' value=Sum;

// A group continues the `near` of the entity before it: `line l near (0, 0), (1, 1)`.
Declaration:
    construction?='construction'? kind=Kind items+=Declared (',' items+=(Declared | Group))*;

// A kind of entity, or a shape.
Kind:
    target=[Identifier:ID];

Declared:
    identifier=Identifier Indexes* (bracketed?='(' (args+=Argument (',' args+=Argument)*)? ')')? ('near' near=Sum)?;

Argument:
    NamedArgument | Sum;

NamedArgument:
    input=InputName '=' value=Sum;

InputName:
    target=[Identifier:ID];

fragment Indexes:
    '[' indexes+=Sum (',' indexes+=Sum)* ']';

// A placement draws something that a loop or a shape declares: `roof[2].apex near (4, 9)`.
Assertion:
    Claim ({infer Placement.subject=current} 'near' near+=Sum (',' near+=Group)*)?;

// A relation, an equation, an inequality or a question.
Claim:
    (label=Identifier (LABEL_BRACKET indexes+=Sum (',' indexes+=Sum)* ']')? ':')?
    left=Sum ('=' (right=Sum | question?='?') | comparison=('>=' | '<=') right=Sum)?;

Sum infers Expression:
    Product ({infer Chain.operands+=current} (operators+=('+' | '-') operands+=Product)+)?;

Product infers Expression:
    Factor ({infer Chain.operands+=current} (operators+=('*' | '/') operands+=Factor)+)?;

Factor infers Expression:
    {infer Signed} sign=('+' | '-') operand=Factor | Power;

Power infers Expression:
    Amount ({infer Power.base=current} '^' exponent=Factor)?;

Amount infers Expression:
    Atom ({infer WithUnit.amount=current} unit=('mm' | 'cm' | 'm' | 'in' | 'ft' | 'deg' | '°' | 'rad'))?;

Atom infers Expression:
    Literal | Call | Use | Group;

Call:
    word=Word '(' (args+=Sum (',' args+=Sum)*)? ')';

// An expression in brackets, or a position.
Group:
    '(' items+=Sum (',' items+=Sum)* ')';

// A name where it is declared. Entities, parameters and labels share one namespace, and shapes have another.
Identifier:
    name=ID;

// A name where it is used: `A`, `P[i + 1]`, `plate.top.end`.
Use:
    target=[Identifier:ID] steps+=(Member | Subscript)*;

Member:
    '.' target=[Identifier:ID];

Subscript:
    Indexes;

// A word of the language, such as `distance` or `sqrt`.
Word:
    text=ID;

Literal:
    text=NUMBER;

Path:
    text=QUOTED;

hidden terminal BLANK: /(?:[^\S\r\n]|\u200b)+/;
hidden terminal COMMENT: /(?:\/\/|#)[^\n\r]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
terminal NEWLINE: /\r\n?|\n/;
terminal QUOTED: /"[^"\r\n]*"/;
terminal NUMBER returns string: /(?:\d+\.?\d*|\.\d+)(?:[eE][-+\u2212]?\d+)?/;
// The bracket in `w[i]: …`. It lets two tokens of lookahead tell a label from an expression.
terminal LABEL_BRACKET: /\[(?=[^:#\r\n\]]{1,100}\]\s*:)/;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{Nd}_'\u2019\u2032]*/u;
