// The syntax of one line of a sketch. After a change, run `npm run generate`.
//
// The grammar knows declarations and calls, but no kind of entity and no constraint: those are in the engine's catalog.
// No word is reserved. Wherever an ID may stand, so may a keyword (see syntax/parser.ts).
grammar Gcs

entry Line:
    statement=Statement? ';'?;

Statement:
    SpaceSetting | UnitSetting | Expect | Parameter | Declaration | Claim;

SpaceSetting:
    'space' dimensions=Literal suffix=Word?;

UnitSetting:
    'unit' unit=Word;

Expect:
    'expect' (inequality=Inequality | status=Word freedoms=Literal?);

Inequality:
    left=Sum comparison=('>=' | '<=') right=Sum;

Parameter:
    'param' identifier=Identifier '=' value=Sum;

// A group continues the `near` of the entity before it: `line l near (0, 0), (1, 1)`.
Declaration:
    construction?='construction'? kind=Word items+=Declared (',' items+=(Declared | Group))*;

Declared:
    identifier=Identifier ('(' through+=Use (',' through+=Use)* ')')? ('near' near=Sum)?;

// A relation, an equation, an inequality or a question.
Claim:
    (label=Identifier ':')? left=Sum ('=' (right=Sum | question?='?') | comparison=('>=' | '<=') right=Sum)?;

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

// A name where it is declared. Entities, parameters and labels share one namespace.
Identifier:
    name=ID;

// A name where it is used.
Use:
    target=[Identifier:ID];

// A word of the language, such as `point`, `distance` or `sqrt`.
Word:
    text=ID;

Literal:
    text=NUMBER;

terminal NUMBER returns string: /(?:\d+\.?\d*|\.\d+)(?:[eE][-+\u2212]?\d+)?/;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{Nd}_'\u2019\u2032]*/u;
hidden terminal BLANK: /[\s\u200b]+/;
hidden terminal COMMENT: /(?:\/\/|#)[^\n\r]*/;
