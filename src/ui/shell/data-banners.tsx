import type { ReactNode } from "react";
import type { DataSource } from "../../notebook/notebook.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { SourceNotices } from "../data/source-notices.tsx";
import { supply } from "../workspace/adding-data.ts";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import { useSource } from "../workspace/use-source.ts";
import { pickFiles } from "./pick-files.ts";

/** For each data source: that its files are missing, that it is loading, or what its report warns of. */
export function DataBanners(): ReactNode {
  const sources = useWorkspaceState((state) => state.notebook.data);
  const fetching = useWorkspaceState((state) => state.files === undefined);
  if (fetching) return <ProgressBar step="Opening the notebook" />;
  return sources.map((source) => <DataBanner key={source.table} source={source} />);
}

function DataBanner({ source }: { source: DataSource }): ReactNode {
  const workspace = useWorkspace();
  const props = useSource(source);
  if (!props.files) {
    const choose = async (): Promise<void> => {
      const files = await pickFiles({ multiple: true });
      if (files.length > 0)
        supply(
          workspace,
          source,
          files.map((blob) => ({ name: blob.name, blob })),
        );
    };
    return (
      <Notice
        tone="warning"
        actions={<Button onClick={() => void choose()}>Choose the file</Button>}
      >
        The table {source.table} needs {source.files.join(", ")}. Drop{" "}
        {source.files.length > 1 ? "them" : "it"} anywhere on this page.
      </Notice>
    );
  }
  if (props.state?.status !== "running") return <SourceNotices {...props} />;
  return <ProgressBar {...(props.state.progress ?? { step: `Reading ${source.files[0]}` })} />;
}
