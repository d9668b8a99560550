import {
  ChartNoAxesGantt,
  Database,
  Scale,
  SearchCheck,
  SquareFunction,
  GraduationCap,
  Type,
  Workflow,
  type LucideIcon,
} from "lucide-react";
import { type ComponentType } from "react";
import type { CellOf, KindName, OutputOf } from "../../notebook/cells/kinds.ts";
import { lazyExport } from "../lazy-export.ts";
import type { CellViewProps } from "./view-props.ts";

interface CellView<Name extends KindName> {
  icon: LucideIcon;
  /** What it is for, where cells are added. */
  purpose: string;
  View: ComponentType<CellViewProps<CellOf<Name>, OutputOf<Name>>>;
}

export const views: { [Name in KindName]: CellView<Name> } = {
  "group-by": {
    icon: ChartNoAxesGantt,
    purpose: "Percentiles per group, with no code",
    View: lazyExport(() => import("../group-by/group-by-view.tsx"), "GroupByView"),
  },
  explain: {
    icon: SearchCheck,
    purpose: "What sets the slowest rows apart",
    View: lazyExport(() => import("../explain/explain-view.tsx"), "ExplainView"),
  },
  compare: {
    icon: Scale,
    purpose: "A digest's error against exact percentiles",
    View: lazyExport(() => import("../compare/compare-view.tsx"), "CompareView"),
  },
  sql: {
    icon: Database,
    purpose: "A query whose result has a name",
    View: lazyExport(() => import("./sql-view.tsx"), "SqlView"),
  },
  function: {
    icon: SquareFunction,
    purpose: "Your own aggregate, in TypeScript",
    View: lazyExport(() => import("../functions/function-view.tsx"), "FunctionView"),
  },
  lifecycle: {
    icon: Workflow,
    purpose: "An aggregate at work, step by step",
    View: lazyExport(() => import("../lifecycle/lifecycle-view.tsx"), "LifecycleView"),
  },
  exercise: {
    icon: GraduationCap,
    purpose: "A task that checks a student's answer",
    View: lazyExport(() => import("../lessons/exercise-view.tsx"), "ExerciseView"),
  },
  text: {
    icon: Type,
    purpose: "Notes in Markdown",
    View: lazyExport(() => import("./text-view.tsx"), "TextView"),
  },
};

export const addableKinds = Object.keys(views) as KindName[];
