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
  const follow = async (cellFor: typeof groupedBy, finding: Finding): Promise<void> => {
    const { visit } = workspace;
    const next = await cellFor(workspace.engine, finding, output!);
    if (workspace.visit === visit) workspace.insertCell(next, id);
  };
  const actionsOf = (finding: Finding): ReactNode => (
    <>
      {finding.filters.every(isFilledIn) && (
        <Button
          icon={Funnel}
          title="Adds a Group by cell of only these rows"
          onClick={() => void follow(filteredBy, finding)}
        >
          Filter by it
        </Button>
      )}
      <Button
        icon={ChartNoAxesGantt}
        title="Adds a Group by cell with these columns as its keys"
        onClick={() => void follow(groupedBy, finding)}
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
