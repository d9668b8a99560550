import { Redo2, Undo2 } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import styles from "./app.module.css";

const shownMilliseconds = 8000;

/** Says for a moment what was just done or undone, which may be off the screen, and offers the way back. */
export function UndoToast(): ReactNode {
  const workspace = useWorkspace();
  const news = useWorkspaceState((state) => state.news);
  const [expired, setExpired] = useState<typeof news>();
  useEffect(() => {
    const timer = setTimeout(() => setExpired(news), shownMilliseconds);
    return () => clearTimeout(timer);
  }, [news]);
  if (!news || news === expired) return null;
  return (
    <div className={styles.toast} role="status">
      {news.text}
      <Button
        icon={news.back === "undo" ? Undo2 : Redo2}
        onClick={() => workspace.travel(news.back)}
      >
        {news.back === "undo" ? "Undo" : "Redo"}
      </Button>
    </div>
  );
}
