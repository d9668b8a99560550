import { commonest } from "../../cells/cell-kind.ts";
import { mostLines, readLines } from "../../lines/read-lines.ts";
import { type TemplateField, templateOf, tokensOf } from "../../lines/template.ts";
import { TemplateParser } from "../../lines/template-parser.ts";
import type { TextLayout } from "../format.ts";

/** The fields have AWS's names. Newer ones come last, so an older log has only the first of them. */
export const applicationLoadBalancerLog = loadBalancerLog(
  "alb",
  "an ALB log",
  /^(https?|h2|grpcs|wss?) \d{4}-\S+Z (\S+ ){10}"/,
  `type time elb client:port target:port request_processing_time target_processing_time
  response_processing_time elb_status_code target_status_code received_bytes sent_bytes request
  user_agent ssl_cipher ssl_protocol target_group_arn trace_id domain_name chosen_cert_arn
  matched_rule_priority request_creation_time actions_executed redirect_url error_reason
  target:port_list target_status_code_list classification classification_reason
  conn_trace_id transformed_host transformed_uri request_transform_status`,
);

export const classicLoadBalancerLog = loadBalancerLog(
  "elb",
  "a classic ELB log",
  /^\d{4}-\S+Z \S+ \S+:\d+ \S+ ([-\d.]+ ){7}"/,
  `time elb client:port backend:port request_processing_time backend_processing_time
  response_processing_time elb_status_code backend_status_code received_bytes sent_bytes request
  user_agent ssl_cipher ssl_protocol`,
);

function loadBalancerLog(name: string, noun: string, start: RegExp, fields: string): TextLayout {
  const known = fields.split(/\s+/);
  return {
    name,
    noun,
    mayReadPlainly: true,
    recognizes: (lines) => mostLines(lines, (line) => start.test(line)),
    readCells: (context) =>
      readLines(context, (rows, sample) => {
        const lines = sample.filter((line) => start.test(line)).map(tokensOf);
        const width = commonest(lines.map(({ length }) => length));
        const usual = lines.find(({ length }) => length === width)!;
        const parts = usual.flatMap((token, at) => {
          const mark = token.startsWith('"') ? '"' : "";
          const field = fieldNamed(known[at] ?? `field_${at + 1}`);
          return [at > 0 ? ` ${mark}` : mark, field, mark];
        });
        const required = known.indexOf("request") + 1;
        return new TemplateParser({ ...templateOf(parts), required }, rows, context);
      }),
  };
}

function fieldNamed(name: string): TemplateField {
  if (name.endsWith("_processing_time")) {
    return { name, kind: "number", declared: { type: "number", unit: "s" }, minusOneIsNull: true };
  }
  if (name.endsWith("_bytes")) return { name, kind: "number", declared: { unit: "B" } };
  if (name.endsWith("_list")) return { name, kind: "text", declared: { type: "text" } };
  if (name === "request") return { name, kind: "url request" };
  return { name, kind: name === "time" ? "time" : name.endsWith("_code") ? "number" : "text" };
}
