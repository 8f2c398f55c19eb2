import type { Point } from "../../ifs/affine.ts";
import { Flight } from "../../ifs/navigation/flight.ts";
import { Steering } from "../../ifs/navigation/steering.ts";
import { outermostView, wholeView, type View } from "../../ifs/navigation/view.ts";
import { t } from "../locale.ts";
import { Display, type AnimationName } from "./display.ts";
import { dive } from "./dive.ts";
import { grow } from "./grow.ts";
import { showNotice } from "./notice.ts";
import { descended, isTooDeep, magnified, panned } from "./pan-zoom.ts";
import type { Transition } from "./plate-canvas.ts";
import { viewFromHash } from "./view-link.ts";

interface ZoomOptions {
  /** The point to magnify about. By default, the middle. */
  from?: Point;
  /** Where that point ends. By default, where it was. */
  to?: Point;
  transition?: Transition;
}

/** What a reader can do to an entry's plate. Points are in CSS pixels from its middle. */
export class Viewer {
  readonly #plate: HTMLElement;
  readonly #steering: Steering;
  readonly #display: Display;
  readonly #wholeView: View;
  #flight?: Flight | null;

  constructor(plate: HTMLElement) {
    const drawing = JSON.parse(plate.dataset.drawing!);
    this.#plate = plate;
    this.#steering = new Steering(drawing.subject.system, drawing.shot);
    this.#display = new Display(plate, drawing, this.#steering);
    this.#wholeView = wholeView(drawing.shot);
  }

  /** Twice as close, and steered toward foliage. */
  zoomIn(): void {
    const closer = this.#steering.zoomIn(this.#display.view);
    this.#display.goTo(this.#withinPrecision(closer), "glide");
  }

  zoomBy(factor: number, { from = [0, 0], to = from, transition }: ZoomOptions): void {
    const { system, shot } = this.#steering;
    const { size, view } = this.#display;
    const centred = panned(shot, size, view, from);
    const zoomed = magnified(centred, factor);
    const moved = panned(shot, size, zoomed, [-to[0], -to[1]]);
    const target = factor > 1 ? this.#withinPrecision(moved) : outermostView(system, shot, moved);
    this.#display.goTo(target, transition);
  }

  panBy(offset: Point, transition?: Transition): void {
    this.zoomBy(1, { to: offset, transition });
  }

  backToFern(): void {
    const nearest = this.#steering.nearestFoliage(this.#display.view);
    this.#display.goTo(nearest ?? this.#wholeView, "glide");
  }

  reset(): void {
    this.#display.goTo(this.#wholeView);
  }

  followAddressBar(): void {
    const linked = viewFromHash(location.hash, this.#steering.system);
    this.#display.goTo(linked ?? this.#wholeView);
  }

  toggle(name: AnimationName): void {
    if (this.#display.playing === name) this.#display.stay();
    else if (name === "dive") this.#dive();
    else this.#grow();
  }

  #dive(): void {
    this.#flight ??= Flight.through(this.#steering.system, this.#steering.shot);
    const course = this.#flight?.courseFrom(this.#display.view);
    if (course) this.#display.play("dive", (context) => dive(context, course));
    else showNotice(this.#plate, t("viewer.cannot-dive"));
  }

  #grow(): void {
    this.reset();
    this.#display.play("grow", grow);
  }

  /** The view in numbers that a double can hold. Failing that, the reader stays where they are. */
  #withinPrecision(view: View): View {
    if (!isTooDeep(this.#steering.shot, view)) return view;
    return descended(this.#steering, view) ?? this.#display.view;
  }
}
