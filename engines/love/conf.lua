function love.conf(config)
  config.version = "11.0"
  config.window.title = "levelgen example"
  config.window.width, config.window.height = 1280, 720
  config.window.resizable = true
  config.modules.audio = false
end
