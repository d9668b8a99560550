import { useEffect, useState } from "react";
import { useShelfState, useWorkspaceState } from "../workspace/context.ts";

/** In a narrower window the sidebar lies over the cells. */
const roomForSidebar = matchMedia("(width >= 1000px)");

/** Whether the sidebar shows. Over the cells, it closes when it leads to a notebook or a cell. */
export function useSidebar(): [boolean, (shown: boolean) => void] {
  const [shown, setShown] = useState(roomForSidebar.matches);
  const notebook = useShelfState((state) => state.address?.value);
  const focus = useWorkspaceState((state) => state.focus);
  const [place, setPlace] = useState({ notebook, focus });
  if (place.notebook !== notebook || place.focus !== focus) {
    setPlace({ notebook, focus });
    if (!roomForSidebar.matches && (focus || place.notebook !== notebook)) setShown(false);
  }
  useEffect(() => {
    const follow = (): void => setShown(roomForSidebar.matches);
    roomForSidebar.addEventListener("change", follow);
    return () => roomForSidebar.removeEventListener("change", follow);
  }, []);
  return [shown, setShown];
}
