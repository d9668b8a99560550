import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../controls/button.tsx";
import { FieldGroup } from "../controls/field.tsx";
import { Menu } from "../controls/menu.tsx";
import styles from "./group-by.module.css";

interface ListFieldProps<Item> {
  label: string;
  /** One item, as in "Add key". */
  noun: string;
  items: Item[];
  /** What can be added. */
  offers: { label: string; hint?: string; item: Item }[];
  onChange: (items: Item[]) => void;
  /** The controls of one item. `number` counts from 1, for their labels. */
  children: (item: Item, change: (item: Item) => void, number: number) => ReactNode;
}

/** A setting that is a list: each item's controls, and a menu that adds one. */
export function ListField<Item>(props: ListFieldProps<Item>): ReactNode {
  const { label, noun, items, offers, onChange, children } = props;
  const add = { "aria-label": `Add ${noun}`, disabled: offers.length === 0, icon: Plus };
  return (
    <FieldGroup label={label}>
      {items.map((item, index) => (
        <span key={index} className={styles.item}>
          {children(item, (next) => onChange(items.with(index, next)), index + 1)}
          <IconButton
            icon={X}
            label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(items.toSpliced(index, 1))}
          />
        </span>
      ))}
      <Menu
        align="start"
        trigger={
          items.length > 0 ? (
            <IconButton label={add["aria-label"]} {...add} />
          ) : (
            <Button {...add}>Add</Button>
          )
        }
        items={offers.map(({ item, ...offer }) => ({
          ...offer,
          onSelect: () => onChange([...items, item]),
        }))}
      />
    </FieldGroup>
  );
}
