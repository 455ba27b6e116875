/** Two 32-bit multiplicative hashes, side by side. Certificates and stores hold its values, so it must never change. */
export class Hash {
  private first = 0x811c9dc5;
  private second = 0x9747b28c;

  get low(): number {
    return this.first >>> 0;
  }

  get high(): number {
    return this.second >>> 0;
  }

  addUnit(unit: number): void {
    this.first = Math.imul(this.first ^ unit, 0x01000193);
    this.second = Math.imul(this.second ^ unit, 0x5bd1e995);
    this.second ^= this.second >>> 15;
  }

  addText(text: string): void {
    for (let i = 0; i < text.length; i++) this.addUnit(text.charCodeAt(i));
  }
}
