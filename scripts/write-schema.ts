import { writeFileSync } from 'node:fs';
import { jsonSchema } from '../src/design/json-schema.ts';

writeFileSync('design.schema.json', `${JSON.stringify(jsonSchema(), null, 1)}\n`);
