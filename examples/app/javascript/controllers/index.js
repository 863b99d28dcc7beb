import { application } from "./application"
import ShelfController from "./shelf_controller"

application.register("shelf", ShelfController)
