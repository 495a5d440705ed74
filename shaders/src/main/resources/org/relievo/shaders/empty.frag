// For passes that end at the vertex shader.
void main() {}
