import type { SourcePlace } from "../aggregate/failure.ts";

/** A module that cannot be defined. */
export class ModuleError extends Error {
  override readonly name = "ModuleError";
  readonly place?: SourcePlace;

  constructor(reason: string, place?: SourcePlace) {
    super(place ? `Line ${place.line}: ${reason}` : reason);
    this.place = place;
  }
}
