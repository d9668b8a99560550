/** The files of public/lessons that the sidebar lists, in the order in which they are read. */
export const lessons: { file: string; title: string }[] = [];
