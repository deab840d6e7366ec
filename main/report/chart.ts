import type { EChartsOption } from 'echarts';
import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Content } from 'pdfmake/interfaces';
import { FONT_FAMILY } from './fonts';
import { WIDTH_PT } from './paper';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  SVGRenderer,
]);

const GAP_PT = 14;
/** Charts are laid out for pixels; a point on paper is coarser. */
const SCALE = 0.82;

export function chartSvg(option: EChartsOption, size: { width: number; height: number }): string {
  const drawing = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    const still = { ...option, progressive: 0 };
    delete still.tooltip;
    drawing.setOption(still);
    return drawing.renderToSVGString();
  } finally {
    drawing.dispose();
  }
}

/** One of the window's charts as vectors. */
export function chart(option: EChartsOption, heightPt: number, widthPt = WIDTH_PT): Content {
  const svg = chartSvg(option, { width: widthPt / SCALE, height: heightPt / SCALE });
  return { svg, width: widthPt, height: heightPt, font: FONT_FAMILY };
}

export function chartsSideBySide(options: EChartsOption[], heightPt: number): Content {
  const widthPt = (WIDTH_PT - GAP_PT * (options.length - 1)) / options.length;
  return {
    columnGap: GAP_PT,
    columns: options.map((option) => chart(option, heightPt, widthPt)),
    margin: [0, 3, 0, 0],
  };
}
