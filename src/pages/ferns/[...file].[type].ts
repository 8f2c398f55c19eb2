// A fern's table as files to download, such as /ferns/barnsley/barnsley.csv.
import type { APIRoute, GetStaticPaths } from "astro";
import { catalog } from "virtual:fern-catalog";
import { excerptSourceOf } from "../../components/entry/excerpt-source.ts";
import { writeNotebook } from "../../formats/write/excerpts.ts";
import { writeFractint } from "../../formats/write/fractint.ts";
import { writeCsv } from "../../formats/write/rows.ts";
import { baseNameOfId, DOWNLOAD_TYPES, type DownloadType } from "../../gallery/routes.ts";
import type { CatalogFern } from "../../site/catalog.ts";

const WRITERS: Record<DownloadType, (fern: CatalogFern) => string> = {
  ifs: ({ title, rows }) => writeFractint(title, rows),
  csv: ({ rows }) => writeCsv(rows),
  ipynb: (fern) => writeNotebook(excerptSourceOf(fern)),
};

export const getStaticPaths: GetStaticPaths = () =>
  catalog.ferns.flatMap((fern) =>
    DOWNLOAD_TYPES.map((type) => ({
      params: { file: `${fern.id}/${baseNameOfId(fern.id)}`, type },
      props: { fern, type },
    })),
  );

export const GET: APIRoute<{ fern: CatalogFern; type: DownloadType }> = ({ props }) =>
  new Response(WRITERS[props.type](props.fern));
