import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cell(value, address) {
  if (value === null) return "";
  if (typeof value === "object") return `<c r="${value.at ?? address}"${value.xml}</c>`;
  return typeof value === "number"
    ? `<c r="${address}"><v>${value}</v></c>`
    : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

/**
 * The least `.xlsx` with these sheets, each a list of rows. `{ xml }` gives the rest of a cell's element.
 * `edit` may change the text of the parts, and add others.
 */
export function workbook(sheets, edit = () => {}) {
  const entries = Object.entries(sheets);
  const rowOf = (row, i) =>
    `<row r="${i + 1}">${row.map((value, j) => cell(value, `${String.fromCharCode(65 + j)}${i + 1}`)).join("")}</row>`;
  const files = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${entries.map(([name], k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${entries.map((_, k) => `<Relationship Id="r${k}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${k + 1}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      entries.map(([, rows], k) => [
        `xl/worksheets/sheet${k + 1}.xml`,
        `<worksheet ${MAIN}><sheetData>${rows.map(rowOf).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  edit(files);
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
