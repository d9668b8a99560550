import type { ReactNode } from "react";
import { fragmentOf } from "../workspace/address.ts";
import { useListedNotebooks, useShelfState } from "../workspace/context.ts";
import { lessonLinks } from "./lesson-links.ts";
import styles from "./sidebar.module.css";

export function LessonsPanel(): ReactNode {
  const open = useShelfState((state) => state.lesson);
  const stored = useListedNotebooks();
  return (
    <>
      <p>Each takes about ten minutes. Change anything you like: that makes a copy of your own.</p>
      <ul className={styles.links}>
        {lessonLinks.map(({ title, address }, number) => (
          <li className="row" key={address.value}>
            <a
              className="list-entry"
              href={fragmentOf(address)}
              aria-current={address.value === open ? "page" : undefined}
            >
              {number > 0 && `${number}. `}
              {title}
              {stored.some(({ copyOf }) => copyOf === address.value) && <small>Your copy</small>}
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
