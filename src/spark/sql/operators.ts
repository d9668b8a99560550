import { type Rule, rulesByName } from "./rules.ts";
import { types } from "./types.ts";

/** SQL made of the operands, each already in brackets if it needs them. */
export type OperatorWriter = (...operands: string[]) => string;

const { integer, decimal, double, text, boolean, date, timestamp, binary } = types;

const infix =
  (operator: string): OperatorWriter =>
  (a, b) =>
    `${a} ${operator} ${b}`;

const arithmetic = (operator: string): Rule<OperatorWriter>[] => [
  ["integer integer", integer, infix(operator)],
  ["strictDouble number", double, infix(operator)],
  ["number strictDouble", double, infix(operator)],
  ["nonFloat nonFloat", decimal, infix(operator)],
];

const dateArithmetic = (operator: string): Rule<OperatorWriter>[] => [
  ["date integer", date, (day, days) => `${day} ${operator} CAST(${days} AS INT)`],
  ["time interval", timestamp, (time, span) => `CAST(${time} AS TIMESTAMP) ${operator} ${span}`],
];

/** Division by 0 gives an infinity or NaN in DuckDB, and an error in Spark. */
const divide: OperatorWriter = (a, b) => {
  const quotient = `CAST(${a} AS DOUBLE) / ${b}`;
  return Number(b) ? quotient : `if(${b} = 0, ${a} * double('inf'), ${quotient})`;
};

const comparison = (operator: string): Rule<OperatorWriter>[] => [
  ["common common", boolean, infix(operator)],
];

const between = (operator: string): Rule<OperatorWriter>[] => [
  ["common common common", boolean, (x, low, high) => `${x} ${operator} ${low} AND ${high}`],
];

const postfix = (parameter: string, operator: string): Rule<OperatorWriter>[] => [
  [parameter, boolean, (x) => `${x} ${operator}`],
];

/** By their template, with `_` for each operand. */
export const operators = rulesByName<OperatorWriter>({
  "_ + _": [...arithmetic("+"), ...dateArithmetic("+")],
  "_ - _": [
    ...arithmetic("-"),
    ...dateArithmetic("-"),
    ["date date", integer, (a, b) => `CAST(datediff(${a}, ${b}) AS BIGINT)`],
    ["timestamp timestamp", types.interval, infix("-")],
  ],
  "_ * _": arithmetic("*"),
  "_ / _": [["nonFloat nonFloat", double, divide]],
  "_ // _": [["integer integer", integer, (a, b) => `${a} div nullif(${b}, 0)`]],
  "_ % _": [["integer integer", integer, (a, b) => `${a} % nullif(${b}, 0)`]],
  "_ ^ _, _ ** _": [["double double", double, (a, b) => `pow(${a}, ${b})`]],
  "- _": [["number", "first", (x) => `-${x}`]],
  "+ _": [["number", "first", (x) => x]],
  "_ || _": [
    ["text text", text, infix("||")],
    ["binary binary", binary, infix("||")],
  ],

  "_ = _, _ == _": comparison("="),
  "_ <> _, _ != _": comparison("<>"),
  "_ < _": comparison("<"),
  "_ <= _": comparison("<="),
  "_ > _": comparison(">"),
  "_ >= _": comparison(">="),
  "_ is distinct from _": comparison("IS DISTINCT FROM"),
  "_ is not distinct from _, _ <=> _": comparison("IS NOT DISTINCT FROM"),
  "_ between _ and _": between("BETWEEN"),
  "_ not between _ and _": between("NOT BETWEEN"),

  "_ and _": [["boolean boolean", boolean, infix("AND")]],
  "_ or _": [["boolean boolean", boolean, infix("OR")]],
  "not _": [["boolean", boolean, (x) => `NOT ${x}`]],
  "_ is null, _ isnull": postfix("any", "IS NULL"),
  "_ is not null, _ notnull": postfix("any", "IS NOT NULL"),
  "_ is true": postfix("boolean", "IS TRUE"),
  "_ is not true": postfix("boolean", "IS NOT TRUE"),
  "_ is false": postfix("boolean", "IS FALSE"),
  "_ is not false": postfix("boolean", "IS NOT FALSE"),
});
