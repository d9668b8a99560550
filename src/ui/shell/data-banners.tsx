import type { ReactNode } from "react";
import { ownFiles } from "../../notebook/file-identity.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { ArrivalNotice } from "../data/arrival-notice.tsx";
import { fileNames } from "../data/report-words.ts";
import { chooseFilesFor } from "../data/source-menu.tsx";
import { SourceNotices } from "../data/source-notices.tsx";
import { useShelf, useShelfState, useWorkspaceState } from "../workspace/context.ts";
import { earlyFiles } from "../workspace/table-actions.ts";
import { useSource } from "../workspace/use-source.ts";

/** For each data source: that its files are missing, that it is loading, or what its report warns of. */
export function DataBanners(): ReactNode {
  const sources = useWorkspaceState((state) => state.notebook.data);
  const opening = useWorkspaceState((state) => state.opening);
  const reading = useShelfState((state) => state.reading);
  if (opening) return <ProgressBar step="Opening the notebook" />;
  return (
    <>
      {reading && <ProgressBar {...reading} />}
      {sources.map((source) => (
        <DataBanner key={source.table} source={source} />
      ))}
    </>
  );
}

function DataBanner({ source }: { source: DataSource }): ReactNode {
  const shelf = useShelf();
  const props = useSource(source);
  const arrivals = useWorkspaceState((state) => state.arrivals);
  if (!props.files) {
    const own = ownFiles(source, earlyFiles(arrivals, source));
    const had = source.files.filter((_, index) => own[index]);
    const missing = source.files.filter((_, index) => !own[index]);
    const choose = (
      <Button onClick={() => void chooseFilesFor(shelf, source, "supplied")}>
        Choose the {missing.length > 1 ? "files" : "file"}
      </Button>
    );
    return (
      <Notice tone="warning" actions={choose}>
        The table {source.table} {had.length > 0 && `has ${fileNames(had)}, and still `}needs{" "}
        {fileNames(missing)}. Drop {missing.length > 1 ? "them" : "it"} anywhere on this page.
      </Notice>
    );
  }
  if (props.state?.status === "running") {
    return <ProgressBar {...(props.state.progress ?? { step: `Reading ${source.files[0]}` })} />;
  }
  return (
    <>
      <ArrivalNotice {...props} />
      <SourceNotices {...props} />
    </>
  );
}
