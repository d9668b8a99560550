import { X } from "lucide-react";
import { Tabs } from "radix-ui";
import { Suspense, type ReactNode } from "react";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { lazyExport } from "../lazy-export.ts";
import type { Commands } from "../shell/commands.ts";
import { ErrorBoundary } from "../shell/error-boundary.tsx";
import { DataPanel } from "./data-panel.tsx";
import { LessonsPanel } from "./lessons-panel.tsx";
import { NotebooksPanel } from "./notebooks-panel.tsx";
import { PartitionsSetting } from "./partitions-setting.tsx";
import styles from "./sidebar.module.css";
import { ZoneSetting } from "./zone-setting.tsx";

const FunctionsPanel = lazyExport(
  () => import("../functions/functions-panel.tsx"),
  "FunctionsPanel",
);

interface SidebarProps {
  commands: Commands;
  onClose: () => void;
}

export function Sidebar({ commands, onClose }: SidebarProps): ReactNode {
  const panels = Object.entries({
    Data: <DataPanel commands={commands} />,
    Functions: <FunctionsPanel />,
    Notebooks: <NotebooksPanel commands={commands} />,
    Lessons: <LessonsPanel />,
  });
  return (
    <aside className={styles.sidebar} aria-label="Sidebar">
      <Tabs.Root className={styles.tabs} defaultValue="Data">
        <Tabs.List className={styles.tabList} aria-label="Sidebar panels">
          {panels.map(([name]) => (
            <Tabs.Trigger key={name} value={name}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {panels.map(([name, panel]) => (
          <Tabs.Content key={name} value={name} className={styles.panel}>
            <ErrorBoundary>
              <Suspense fallback={<ProgressBar step="Loading" />}>{panel}</Suspense>
            </ErrorBoundary>
          </Tabs.Content>
        ))}
      </Tabs.Root>
      <div className={styles.foot}>
        <ZoneSetting />
        <PartitionsSetting />
        <button type="button" onClick={commands.manual.onSelect}>
          Manual
        </button>
        <a href="licenses.txt" target="_blank">
          Licences
        </a>
      </div>
      <button
        type="button"
        className={styles.backdrop}
        aria-label="Back to the cells"
        onClick={onClose}
      >
        <X size={18} aria-hidden />
      </button>
    </aside>
  );
}
