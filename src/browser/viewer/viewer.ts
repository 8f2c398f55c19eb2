import type { Point } from "../../ifs/affine.ts";
import { Flight } from "../../ifs/navigation/flight.ts";
import { Steering } from "../../ifs/navigation/steering.ts";
import { surfaced, wholeView, type View } from "../../ifs/navigation/view.ts";
import { viewFromHash } from "./address.ts";
import { Display, type AnimationName } from "./display.ts";
import { dive } from "./dive.ts";
import { grow } from "./grow.ts";
import { descended, isTooDeep, magnified, shifted } from "./moves.ts";
import { notify } from "./notice.ts";

/** What a reader can do to an entry's plate. Offsets are in CSS pixels from its middle. */
export class Viewer {
  readonly #plate: HTMLElement;
  readonly #steering: Steering;
  readonly #display: Display;
  readonly #whole: View;
  #flight?: Flight | null;

  constructor(plate: HTMLElement) {
    const drawing = JSON.parse(plate.dataset.drawing!);
    this.#plate = plate;
    this.#steering = new Steering(drawing.subject.system, drawing.shot);
    this.#display = new Display(plate, drawing, this.#steering);
    this.#whole = wholeView(drawing.shot);
  }

  /** Twice as close, and drawn toward foliage. */
  zoomIn(): void {
    this.#display.go(this.#precise(this.#steering.closer(this.#display.view)), true);
  }

  /** Magnifies, and moves the point at `from` to `to`. */
  zoomBy(factor: number, from: Point = [0, 0], to = from, glides = false): void {
    const { system, shot } = this.#steering;
    const { size, view } = this.#display;
    const zoomed = magnified(shifted(shot, size, view, from), factor);
    const moved = shifted(shot, size, zoomed, [-to[0], -to[1]]);
    this.#display.go(factor > 1 ? this.#precise(moved) : surfaced(system, shot, moved), glides);
  }

  panBy(offset: Point, glides = false): void {
    this.zoomBy(1, [0, 0], offset, glides);
  }

  backToFern(): void {
    this.#display.go(this.#steering.nearest(this.#display.view) ?? this.#whole, true);
  }

  reset(): void {
    this.#display.go(this.#whole);
  }

  followAddress(): void {
    this.#display.go(viewFromHash(location.hash, this.#steering.system) ?? this.#whole);
  }

  toggle(name: AnimationName): void {
    if (this.#display.playing === name) this.#display.go(this.#display.view);
    else if (name === "dive") this.#dive();
    else {
      this.reset();
      this.#display.play(name, grow);
    }
  }

  #dive(): void {
    this.#flight ??= Flight.through(this.#steering.system, this.#steering.shot);
    const course = this.#flight?.from(this.#display.view);
    if (course) this.#display.play("dive", (scene) => dive(scene, course));
    else notify(this.#plate, "No row here makes a smaller copy to dive into.");
  }

  /** The view in numbers that a double can hold. Failing that, the reader stays where they are. */
  #precise(view: View): View {
    if (!isTooDeep(this.#steering.shot, view)) return view;
    return descended(this.#steering, view) ?? this.#display.view;
  }
}
