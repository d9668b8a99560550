import { Code } from "lucide-react";
import { useState, type ReactNode } from "react";
import { listingOf } from "../../functions/listings.ts";
import { findByName } from "../../values/columns.ts";
import { IconButton } from "../controls/button.tsx";
import { useSignatures, useWorkspace } from "../workspace/context.ts";
import { FunctionDialog } from "./function-dialog.tsx";

/** Leads to a function's source: its cell, or its page in the gallery. DuckDB's own have none. */
export function SourceButton({ name }: { name: string }): ReactNode {
  const workspace = useWorkspace();
  const signature = findByName(useSignatures(), name);
  const [open, setOpen] = useState(false);
  if (!signature) return null;
  const { origin } = signature;
  return (
    <>
      <IconButton
        icon={Code}
        label={`Source of ${signature.name}`}
        onClick={() =>
          origin.kind === "user" ? workspace.focus(origin.module, true) : setOpen(true)
        }
      />
      {open && <FunctionDialog listing={listingOf(signature)} onClose={() => setOpen(false)} />}
    </>
  );
}
