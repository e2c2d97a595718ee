// The page's policy forbids making code from text, which zod would otherwise try as its schemas are made.
import { z } from 'zod';

z.config({ jitless: true });
