import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { builtIns } from "../../functions/built-ins.ts";
import { gallery } from "../../functions/gallery.ts";
import type { Listing } from "../../functions/listing.ts";
import { listingOf } from "../../functions/listings.ts";
import { startingFunction } from "../../notebook/cells/function.ts";
import { Button } from "../controls/button.tsx";
import { useSignatures, useWorkspace } from "../workspace/context.ts";
import { FunctionDialog } from "./function-dialog.tsx";

export function FunctionsPanel(): ReactNode {
  const workspace = useWorkspace();
  const [shown, setShown] = useState<Listing>();
  const signatures = useSignatures();
  const own = signatures.flatMap((signature) =>
    signature.origin.kind === "user"
      ? { ...listingOf(signature), cellId: signature.origin.module }
      : [],
  );
  return (
    <>
      <Button icon={Plus} onClick={() => workspace.insertCell(startingFunction(signatures))}>
        Write a function
      </Button>
      <Listings title="Yours" items={own} onPick={({ cellId }) => workspace.focus(cellId, true)} />
      <Listings title="Gallery" items={gallery} onPick={setShown} />
      <Listings title="Built in" items={builtIns} onPick={setShown} />
      {shown && <FunctionDialog listing={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}

interface ListingsProps<Item> {
  title: string;
  items: Item[];
  onPick: (item: Item) => void;
}

function Listings<Item extends Listing>({ title, items, onPick }: ListingsProps<Item>): ReactNode {
  if (items.length === 0) return null;
  return (
    <>
      <h2>{title}</h2>
      <ul aria-label={title}>
        {items.map((item) => (
          <li key={item.name}>
            <button type="button" className="list-entry" onClick={() => onPick(item)}>
              <code>
                <b>{item.name}</b>({item.parameters.join(", ")})
              </code>
              <small>{item.description}</small>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
