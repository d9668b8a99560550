import { ChartNoAxesGantt, Funnel } from "lucide-react";
import type { ReactNode } from "react";
import type { ExplainOutput } from "../../notebook/cells/explain.ts";
import type { Finding } from "../../notebook/explain/explain.ts";
import { filteredBy, groupedBy } from "../../notebook/explain/follow-ups.ts";
import type { ExplainCell } from "../../notebook/explain/settings.ts";
import { isFilledIn } from "../../results/filters.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { Button } from "../controls/button.tsx";
import { useWorkspace } from "../workspace/context.ts";
import { ExplainForm } from "./explain-form.tsx";
import { FindingList } from "./finding-list.tsx";

export function ExplainView(props: CellViewProps<ExplainCell, ExplainOutput>): ReactNode {
  const { id, cell, output, onChange } = props;
  const workspace = useWorkspace();
  const actionsOf = (finding: Finding): ReactNode => (
    <>
      {finding.filters.every(isFilledIn) && (
        <Button
          icon={Funnel}
          title="Adds a Group by cell of only these rows"
          onClick={() => workspace.insertCell(filteredBy(finding, output!), id)}
        >
          Filter by it
        </Button>
      )}
      <Button
        icon={ChartNoAxesGantt}
        title="Adds a Group by cell with these columns as its keys"
        onClick={() => workspace.insertCell(groupedBy(finding, output!), id)}
      >
        Group by it
      </Button>
    </>
  );
  return (
    <>
      <ExplainForm cell={cell} onChange={onChange} />
      {output && <FindingList explanation={output} actionsOf={actionsOf} />}
    </>
  );
}
