/** The files of public/lessons that the sidebar lists, in the order in which they are read. */
export const lessons: { file: string; title: string }[] = [
  { file: "first-aggregator.md", title: "Your first aggregator" },
  { file: "why-merge-matters.md", title: "Why merge matters" },
  { file: "older-form.md", title: "The older form" },
  { file: "medians-do-not-merge.md", title: "Medians do not merge, and digests do" },
  { file: "build-store-merge-query.md", title: "Build, store, merge, query" },
  { file: "buffers-and-encoders.md", title: "Buffers and encoders" },
  { file: "moving-windows.md", title: "Moving windows" },
  { file: "find-the-slow-tail.md", title: "Find the slow tail" },
];
