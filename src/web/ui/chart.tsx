import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import type { ChartDefinition } from "../../report/charts/chart.js";
import type * as AllCharts from "../../report/charts/index.js";
import { Loading } from "./loaded.js";
import { Notice } from "./notice.js";

export type Charts = typeof AllCharts;

interface ChartProps {
  /** Such as `(charts) => charts.speedChart(…)`. For null, nothing is shown. */
  define: (charts: Charts) => ChartDefinition | null;
  /** What it shows, in a sentence, for those who cannot see it. */
  description: string;
}

let loaded: Charts | undefined;

/** One of the reports' charts, as wide as its container. Their code is fetched when the first is shown. */
export function Chart({ define, description }: ChartProps): ReactElement | null {
  const [charts, setCharts] = useState(loaded);
  const [hasFailed, setHasFailed] = useState(false);
  useEffect(() => {
    import("../../report/charts/index.js").then(
      (module) => setCharts((loaded = module)),
      () => setHasFailed(true),
    );
  }, []);
  if (hasFailed)
    return (
      <Notice tone="warning" title="The chart could not be loaded">
        {description}
      </Notice>
    );
  if (!charts) return <Loading />;
  const definition = define(charts);
  return definition && <Drawing definition={definition} description={description} plot={charts.plot} />;
}

interface DrawingProps {
  definition: ChartDefinition;
  description: string;
  plot: Charts["plot"];
}

function Drawing({ definition, description, plot }: DrawingProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(frame.current!);
    setWidth(frame.current!.clientWidth);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0) return;
    const drawing = plot(definition.optionsAt(width));
    // Plot labels its groups with the names of its marks, which say nothing to a reader.
    drawing.querySelectorAll("[aria-label]").forEach((group) => group.removeAttribute("aria-label"));
    // The content security policy refuses the style sheet that it brings. Ours has the same rules.
    drawing.querySelector("style")?.remove();
    drawing.setAttribute("aria-hidden", "true");
    frame.current!.replaceChildren(drawing);
  }, [definition, plot, width]);
  return (
    <figure className="chart">
      <figcaption>
        <strong>{definition.caption}</strong>
        {definition.key.map(({ name, colour }, k) => (
          <span key={k} className="quiet">
            <i style={{ background: colour }} />
            {name}
          </span>
        ))}
      </figcaption>
      <div ref={frame} role="img" aria-label={description} />
    </figure>
  );
}
