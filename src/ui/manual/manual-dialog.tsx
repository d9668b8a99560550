import { useEffect, useRef, useState, type MouseEvent, type ReactNode } from "react";
import { Prose } from "../cells/prose.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { headingId } from "../markdown.ts";
import styles from "./manual.module.css";
import { manualPages, manualPlace } from "./pages.ts";

const linkStart = "#manual=";

/** A link to a source file leads nowhere in the app, so it is shown as text. */
function resolveLink(href: string): string | undefined {
  return manualPlace(href) && linkStart + href;
}

/** The manual opens where it was left. */
let lastPage = manualPages[0];

export function ManualDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [place, setPlace] = useState<NonNullable<ReturnType<typeof manualPlace>>>({
    page: lastPage,
  });
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    lastPage = place.page;
    const id = place.heading && CSS.escape(headingId(place.heading));
    const heading = id && article.current?.querySelector(`#${id}`);
    if (heading) heading.scrollIntoView();
    else article.current?.scrollTo(0, 0);
  }, [place]);

  const follow = (event: MouseEvent): void => {
    const href = (event.target as Element).closest("a")?.getAttribute("href");
    if (!href?.startsWith(linkStart)) return;
    event.preventDefault();
    setPlace(manualPlace(href.slice(linkStart.length))!);
    article.current?.focus();
  };
  return (
    <Dialog wide title="Manual" onClose={onClose}>
      <div className={styles.manual} onClick={follow}>
        <nav aria-label="Pages">
          {manualPages.map((page) => (
            <a
              key={page.file}
              className="list-entry"
              href={resolveLink(page.file)}
              aria-current={page === place.page ? "page" : undefined}
            >
              {page.title}
            </a>
          ))}
        </nav>
        <article ref={article} aria-label={place.page.title} tabIndex={0}>
          <Prose source={place.page.source} resolveLink={resolveLink} />
        </article>
      </div>
    </Dialog>
  );
}
