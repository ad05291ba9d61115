## Leaves drawing switched off, since it is slow without a graphics card.
static func take(node: Node, name: String) -> void:
	RenderingServer.render_loop_enabled = true
	await node.get_tree().process_frame
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	JavaScriptBridge.eval("window.taken = false; screenshot('%s').then(() => window.taken = true)" % name)
	while not JavaScriptBridge.eval("window.taken"):
		await node.get_tree().process_frame
