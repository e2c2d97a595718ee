export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const CONTROL_PICTURES = 0x2400;

/**
 * Text that is safe between tags and inside double quotes, in XML and in HTML. XML cannot hold most control
 * characters even as references, so each becomes its Unicode picture (␀, ␛).
 */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (found) => {
    const code = found.charCodeAt(0);
    return ENTITIES[found] ?? (code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd');
  });
}

/** ` name="value"` for each entry that has a value. */
export function xmlAttributes(attributes: Record<string, string | number | undefined>): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`))
    .join('');
}
