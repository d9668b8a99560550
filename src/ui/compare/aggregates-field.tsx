import type { ReactNode } from "react";
import type { CompareCell, ComparedAggregate } from "../../notebook/compare/settings.ts";
import { findByName } from "../../values/columns.ts";
import { percentileLabel } from "../../values/format/number.ts";
import { Select, withCurrent } from "../controls/select.tsx";
import { ListField } from "../group-by/list-field.tsx";
import { useSignatures } from "../workspace/context.ts";

const examples = [
  { label: "avg", hint: "The mean, as a stand-in for the median" },
  { label: "tdigest_udaf", hint: "The gallery's median, in Spark's older form" },
];

interface AggregatesFieldProps {
  cell: Pick<CompareCell, "aggregates" | "percentiles">;
  onChange: (aggregates: ComparedAggregate[]) => void;
}

/** The user's own aggregates, to be judged like the others. */
export function AggregatesField({ cell, onChange }: AggregatesFieldProps): ReactNode {
  const signatures = useSignatures();
  const own = signatures
    .filter(({ origin, form, arity }) => origin.kind === "user" && form !== "udf" && arity.min <= 2)
    .map(({ name }) => ({ label: name, hint: "Your function" }));
  const others = examples.filter(({ label }) => !own.some((offer) => offer.label === label));
  const offers = [...own, ...others].map((offer) => ({
    ...offer,
    item: { function: offer.label, percentile: 0.5 },
  }));
  return (
    <ListField
      label="Aggregates"
      noun="aggregate"
      items={cell.aggregates}
      {...{ offers, onChange }}
    >
      {(aggregate, change, number) => {
        const signature = findByName(signatures, aggregate.function);
        const answersAny = signature?.arity.min === 2 || signature?.output?.kind === "sketch";
        const quantiles = withCurrent(aggregate.percentile, [0.5, ...cell.percentiles]);
        return (
          <>
            <Select
              aria-label={`Aggregate ${number}`}
              value={aggregate.function}
              options={offers.map(({ label }) => label)}
              onChange={(name) => change({ ...aggregate, function: name })}
            />
            {!answersAny && (
              <Select
                aria-label={`Percentile that aggregate ${number} estimates`}
                value={aggregate.percentile}
                options={quantiles.map((q) => ({ value: q, label: `as ${percentileLabel(q)}` }))}
                onChange={(percentile) => change({ ...aggregate, percentile })}
              />
            )}
          </>
        );
      }}
    </ListField>
  );
}
