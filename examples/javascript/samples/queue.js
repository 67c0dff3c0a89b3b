// A priority queue on a binary heap. Edit it, or break it.

function Queue(before) {
  this.items = [];
  this.before = before || function (a, b) { return a < b; };
}

Queue.prototype.push = function (item) {
  var items = this.items, at = items.length;
  while (at > 0) {
    var parent = (at - 1) >> 1;
    if (!this.before(item, items[parent])) break;
    items[at] = items[parent];
    at = parent;
  }
  items[at] = item;
};

Queue.prototype.peek = function () {
  if (this.items.length === 0) throw new Error("the queue is empty");
  return this.items[0];
};

/* One slash begins a pattern, and the other divides. */
var words = "to be or not to be".split(/\s+/), queue = new Queue();
for (var i = 0; i < words.length / 2; i++) queue.push(words[i]);
