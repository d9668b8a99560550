import { Suspense, useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { lazyExport } from "../lazy-export.ts";
import type { SourceProps } from "../workspace/use-source.ts";

const ImportDialog = lazyExport(() => import("./import-dialog.tsx"), "ImportDialog");

type ReportButtonProps = SourceProps &
  Pick<ComponentProps<typeof Button>, "look" | "icon" | "children">;

/** Opens a table's import report, where the way it is read can be changed. */
export function ReportButton({ look, icon, children, ...source }: ReportButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button look={look} icon={icon} onClick={() => setOpen(true)}>
        {children}
      </Button>
      <Suspense>{open && <ImportDialog {...source} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
