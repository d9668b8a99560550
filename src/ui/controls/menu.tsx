import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import styles from "./menu.module.css";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  /** A shortcut or a few words of explanation. */
  hint?: string;
  disabled?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  /** A `Button` or an `IconButton`. */
  trigger: ReactNode;
  items: (MenuItem | "separator")[];
  align?: "start" | "center" | "end";
}

export function Menu({ trigger, items, align = "end" }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          align={align}
          sideOffset={4}
          collisionPadding={8}
        >
          {items.map((item, index) =>
            item === "separator" ? (
              <DropdownMenu.Separator key={index} className={styles.separator} />
            ) : (
              <DropdownMenu.Item
                key={index}
                className={styles.item}
                disabled={item.disabled}
                onSelect={item.onSelect}
              >
                {item.icon && <item.icon size={14} aria-hidden />}
                <span className="wrapped">{item.label}</span>
                {item.hint && <span className={styles.hint}>{item.hint}</span>}
              </DropdownMenu.Item>
            ),
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
